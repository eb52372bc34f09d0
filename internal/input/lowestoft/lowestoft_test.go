package lowestoft

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/testkit"
)

const (
	head   = "Catch\n1 2\n2001 2002\n3 4\n"
	tuning = "Tuning\n102\nSpring (Q1)\n2001 2002\n1 1 0.2 0.3\n3 4\n1 5 -1\n2 8 NA\nEggs\n2002 2002\n1 1 0 0\n-1 " +
		"-1\n1 9\n"
	listing = " \n1\nC:\\cod\\canum.txt\n/home/cod/weca.txt"
)

// describe reads a file of any kind, and gives its values and warnings or its error.
func describe(raw string) string {
	var parts []string
	rows := func(rows []Row, warnings []*Problem) {
		for _, row := range rows {
			parts = append(parts, fmt.Sprint(row.Values))
		}
		for _, warning := range warnings {
			parts = append(parts, "warning at "+warning.Error())
		}
	}
	switch Detect([]byte(raw)) {
	case DataFile:
		data, err := ReadData([]byte(raw))
		if err != nil {
			return err.Error()
		}
		rows(data.Rows, data.Warnings)
	case SurveyFile:
		file, err := ReadSurveys([]byte(raw))
		if err != nil {
			return err.Error()
		}
		for _, s := range file.Surveys {
			parts = append(parts, fmt.Sprint(s.Name, s.Years, s.Ages, s.Biomass, s.Start, s.End))
			rows(s.Rows, nil)
		}
		rows(nil, file.Warnings)
	case IndexFile:
		index, err := ReadIndex([]byte(raw))
		if err != nil {
			return err.Error()
		}
		for _, entry := range index.Files {
			parts = append(parts, entry.Base())
		}
	}
	return strings.Join(parts, " ") + "."
}

var cases = map[string]string{
	head + "1\n1 2\n3 4": "[1 2] [3 4].",
	head + "1\t\t\r\n1\t\t2 #2001\r\n\r\n# remark\r\n3 4e0\r\n ": "[1 2] [3 4].",
	head + "1\n1\n2\n3\n4\n":                                     "[1 2] [3 4].",
	head + "1\n0,5 2\n3 1,234\n":                                 "[0.5 2] [3 1.234].",
	"Catch\n1,2\n2001,2002\n3,4\n1,\n1,234\n3,4\n":               "[1 234] [3 4].",
	head + "1\nNA -1\n3 4":                                       "[NaN NaN] [3 4].",
	head + "2\n0 0.5\n":                                          "[0 0.5] [0 0.5].",
	head + "3\n0.2\n":                                            "[0.2 0.2] [0.2 0.2].",
	head + "5\n100\n200\n":                                       "[100] [200].",
	head + "1\n1 2\n3 4\n5 6\n":                                  "[1 2] [3 4] warning at line 8: There are 3 rows",
	head + "1\n1 2 0\n3 4 0\n":                                   "[1 2] [3 4] warning at line 6: The rows have more",
	head + "1\n1 2\n3 4 000\n":                                   "line 7: The row has more",
	head + "1\n2001 1 2\n2002 3 4\n":                             "line 6: The row starts with its year",
	head + "1\n1\n3 4\n":                                         "line 6: The row has 1 of the 2 values",
	head + "1\n1 x\n3 4\n":                                       `line 6: Value 2 is "x"`,
	head + "1\n1 1,234\n3 4\n":                                   `line 6: Value 2 is "1,234", whose mark`,
	head + "1\n1 2\n": "line 6: The file ends in the values, " +
		"after 1 of the 2 rows",
	head + "4\n1 2\n": "line 5: The layout code is 4",
	head: "line 4: The file ends in a header, " +
		"before the layout code",
	"Catch\nof cod\n1 2\n2001 2002\n3 4\n1\n": "line 2: Expected two codes",
	"Catch\n1 2\n2002 2001\n3 4\n1\n":         "line 3: The first year, 2002, is after",
	tuning: "Spring (Q1){2001 2002} {3 4} false 0.2 0.3 [5 " +
		"NaN] [4 NaN] Eggs{2002 2002} {-1 -1} true 0 0 [9].",
	strings.Replace(tuning, "Spring", "# Spring", 1): "Spring (Q1){2001",
	strings.Replace(tuning, "102", "666", 1):         "[9] warning at line 2: The header counts 566",
	strings.Replace(tuning, "2 8 NA\n", "",
		1): "line 8: The next survey starts after 1 of the 2 rows",
	strings.Replace(tuning, "2 8", "0 8", 1):     "[5 NaN] [NaN NaN]",
	strings.Replace(tuning, "0.2 0.3", "2 3", 1): "line 5: Expected two flags",
	listing: "canum.txt weca.txt.",
}

func TestFiles(t *testing.T) {
	for raw, want := range cases {
		if got := describe(raw); !strings.Contains(got, want) {
			t.Errorf("%q:\n got %s\nwant %s", raw, got, want)
		}
	}
}

func TestOrdinaryTablesAreNotMistaken(t *testing.T) {
	for _, raw := range []string{"year n\n2001 2500\n2002 1900\n2003 80\n2004 5\n", "age n\n1 2500\n2 1900\n",
		"n\n120\n2001\n", "a,b\n2001,2002\n3,4\n5,6\n"} {
		if kind := Detect([]byte(raw)); kind != Unknown {
			t.Errorf("%q is of kind %d", raw, kind)
		}
	}
}

// TestRealStocks compares every value with a naive reading of the line that it is said to come from.
func TestRealStocks(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testkit.Shared(t, "formats/lowestoft"), "*", "*"))
	counts := map[Kind]int{}
	for _, path := range paths {
		raw, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		lines := strings.Split(string(raw), "\n")
		naive := func(line, field int) float64 {
			fields := strings.Fields(lines[line-1])
			x, err := strconv.ParseFloat(fields[min(field, len(fields)-1)], 64)
			if err != nil || x < 0 {
				return math.NaN()
			}
			return x
		}
		compare := func(rows []Row, years Span, want func(line, i int) float64) {
			for _, row := range rows {
				for i, x := range row.Values {
					if y := want(row.Line, i); x != y && !(math.IsNaN(x) && math.IsNaN(y)) || len(rows) != years.Len() {
						t.Fatalf("%s:%d: value %d is %v, want %v", path, row.Line, i+1, x, y)
					}
				}
			}
		}
		kind := Detect(raw)
		switch counts[kind]++; kind {
		case DataFile:
			var data *Data
			if data, err = ReadData(raw); err == nil {
				compare(data.Rows, data.Years, naive)
				if data.Rows[0].Line != 6 {
					t.Errorf("%s: the values start on line %d", path, data.Rows[0].Line)
				}
			}
		case SurveyFile:
			var file *Surveys
			if file, err = ReadSurveys(raw); err == nil {
				for _, s := range file.Surveys {
					compare(s.Rows, s.Years, func(line, i int) float64 { return naive(line, i+1) / naive(line, 0) })
				}
				if declared := int(naive(2, 0)) - 100; len(file.Surveys) != declared {
					t.Errorf("%s: %d of %d surveys", path, len(file.Surveys), declared)
				}
			}
		case IndexFile:
			_, err = ReadIndex(raw)
		}
		twoTitles := filepath.Base(path) == "cn_all.dat"
		if twoTitles != (err != nil) || twoTitles && !strings.Contains(err.Error(), "line 2") ||
			(kind == Unknown) != (filepath.Base(path) == "SOURCE.txt") {
			t.Errorf("%s: kind %d, error %v", path, kind, err)
		}
	}
	if counts[SurveyFile] != 5 || counts[IndexFile] != 2 {
		t.Errorf("files by kind: %v", counts)
	}
}

func FuzzRead(f *testing.F) {
	for raw := range cases {
		f.Add([]byte(raw))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		Detect(raw)
		ReadIndex(raw)
		check := func(rows []Row, years Span, width int) {
			if len(rows) != years.Len() || slices.ContainsFunc(rows, func(r Row) bool {
				return len(r.Values) != width || slices.Contains(r.Values, math.Inf(1))
			}) {
				t.Errorf("%d years of %d values: %v", years.Len(), width, rows)
			}
		}
		if data, err := ReadData(raw); err == nil && !data.Total {
			check(data.Rows, data.Years, data.Ages.Len())
		}
		if file, err := ReadSurveys(raw); err == nil {
			for _, s := range file.Surveys {
				check(s.Rows, s.Years, s.Ages.Len())
			}
		}
	})
}
