package table

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A draft is a table on its way to a file. Its first row is the header, and its last column the quantity "n".
type draft struct {
	random *rand.Rand
	rows   [][]string
	want   []float64
	keyed  bool
}

func newDraft(random *rand.Rand) *draft {
	d := &draft{random: random}
	first := oneOf(random, "year", "year", "age", "fleet", "ssb", "season", "")
	d.keyed = first == "year" || first == "age"
	withSource := first != "" && random.IntN(3) == 0
	for i := -1; i < 4+random.IntN(8); i++ {
		n := float64(1100 + random.IntN(8000))
		row := []string{map[string]string{"year": strconv.Itoa(1996 + i), "age": strconv.Itoa(1 + i),
			"fleet": "gear" + string(rune('a'+i)), "ssb": strconv.Itoa(20000 + random.IntN(70000)),
			"season": fmt.Sprintf("%d/%d", 2010+i, 11+i)}[first], "VPA", fmt.Sprint(n)}
		if i < 0 {
			row = []string{first, "model", "n"}
		} else {
			d.want = append(d.want, n)
		}
		if !withSource {
			row = slices.Delete(row, 1, 2)
		}
		d.rows = append(d.rows, slices.DeleteFunc(row, func(c string) bool { return c == "" }))
	}
	return d
}

func (d *draft) anyRow() []string { return d.rows[oneOf(d.random, 1, 2, len(d.rows)-1)] }

// summary gives a row with a label and a value for n, or nothing if the label has no place.
func (d *draft) summary(label string, x float64) []string {
	row := make([]string, len(d.rows[0]))
	row[0] = label
	row[len(row)-1] = fmt.Sprint(math.Round(x))
	return row
}

func (d *draft) sum() (sum float64) {
	for _, x := range d.want {
		sum += x
	}
	return sum
}

func (d *draft) save(delimiter string) string {
	var lines []string
	for _, row := range d.rows {
		lines = append(lines, strings.Join(row, delimiter))
	}
	return strings.Join(lines, "\n") + "\n"
}

var marks = []string{"%s*", "*%s", "%s²", "%sa", "(%s)", "[%s]", "%s (provisional)", "~%s", "<%s", "%s t", "%s 1)"}

// messes change how a table is written, and not what it says. They are in the order in which they may be combined.
var messes = []func(d *draft){
	func(d *draft) { // two-digit years
		for _, row := range d.rows[1:] {
			if d.rows[0][0] == "year" {
				row[0] = row[0][2:]
			}
		}
	},
	func(d *draft) { // a mark on a cell
		row := d.anyRow()
		j := oneOf(d.random, 0, len(row)-1)
		row[j] = fmt.Sprintf(oneOf(d.random, marks...), row[j])
	},
	func(d *draft) { // marks or units on a whole row
		row, mark := d.anyRow(), oneOf(d.random, marks...)
		for j := range row {
			row[j] = fmt.Sprintf(mark, row[j])
		}
	},
	func(d *draft) { // ditto marks
		j := max(0, len(d.rows[0])-1-d.random.IntN(2))
		for _, row := range d.rows[2 : 3+d.random.IntN(3)] {
			row[j] = `"`
		}
	},
	func(d *draft) { // a pasted repeat, with or without its header
		d.rows = append(d.rows, slices.Clone(d.rows[oneOf(d.random, 0, 1, len(d.rows)-3):])...)
	},
	func(d *draft) { // a note between the rows
		note := oneOf(d.random, "New survey", "Revised in 2019", "# checked", "* 2 tows only")
		d.rows = slices.Insert(d.rows, 3, []string{note})
	},
	func(d *draft) { // a total or a mean, with or without a label
		x := d.sum() / oneOf(d.random, 1, float64(len(d.want)))
		label := oneOf(d.random, "Total", "Mean", "Geometric mean", "All years", "Insgesamt", "")
		if d.random.IntN(3) == 0 {
			d.rows = append(d.rows, nil)
		}
		d.rows = append(d.rows, d.summary(label, x))
	},
	func(d *draft) { // a note at the end
		note := oneOf(d.random, "Source: DFO 2019", "* provisional", "1) Preliminary estimate", "Blim is 5000 t")
		d.rows = append(d.rows, []string{note})
	},
}

func drawMess(random *rand.Rand) (saved string, want []float64) {
	d := newDraft(random)
	chosen := random.Perm(len(messes))[:1+random.IntN(2)]
	for _, i := range slices.Sorted(slices.Values(chosen)) {
		messes[i](d)
	}
	return d.save(oneOf(random, ",", ";", "\t", " ")), d.want
}

func TestMessIsReadRightOrReported(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 16))
	failures := 0
	for i := 0; i < 6000 && failures < 12; i++ {
		saved, want := drawMess(random)
		table, p := readStrictly(saved, Options{})
		if p != nil || len(table.Warnings) > 0 {
			continue
		}
		// Text where a number is needed is an error that gives the cell.
		n := table.Columns[len(table.Columns)-1]
		if n.Name != "n" || n.Numbers != nil && !slices.Equal(n.Numbers, want) {
			t.Errorf("%q\ngave, in silence, %s", saved, show(table))
			failures++
		}
	}
}

func TestUsualTitlesNotesAndTotalsAreQuiet(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 17))
	noisy := 0
	const tables = 2000
	for range tables {
		d := newDraft(random)
		if len(d.rows[0]) > 1 && random.IntN(2) == 0 {
			d.rows = append(d.rows, d.summary("Total", d.sum()))
		}
		saved := oneOf(random, "", "Table 3. Northern cod\n\n") + d.save(oneOf(random, ",", ";", "\t")) +
			oneOf(random, "", "Source: DFO 2019\n", "\n* provisional\n")
		table := mustRead(t, saved, Options{})
		if !slices.Equal(table.Columns[len(table.Columns)-1].Numbers, d.want) {
			t.Fatalf("%q\ngave %s", saved, show(table))
		}
		if len(table.Warnings) > 0 {
			t.Logf("%q: %s", saved, table.Warnings[0].In("file"))
			noisy++
		}
	}
	// The last of some numbers that range over 8000 is their mean, arithmetic or geometric, about once in 2000 tables.
	if noisy > 3 {
		t.Errorf("%d of %d clean tables had a warning", noisy, tables)
	}
}

// SampleFiles gives the text files of these tests, and some random ones.
func SampleFiles() (files []string) {
	random := rand.New(rand.NewPCG(18, 18))
	for _, forms := range []map[string]string{savedForms, yearByAgeForms} {
		for _, raw := range forms {
			files = append(files, raw)
		}
	}
	for _, test := range slices.Concat(readings, reportTables) {
		files = append(files, test[0])
	}
	for range 1000 {
		messy, _ := drawMess(random)
		saved, _ := drawTable(random, drawDialect(random))
		files = append(files, messy, saved)
	}
	return files
}

var Show = show

func TestStrictNamesTheSetting(t *testing.T) {
	for raw, want := range map[string]string{
		"Cod\n" + clean:            "skip_rows = [1]",
		clean + "Total,1247517,\n": "skip_rows = [5]",
		french:                     `delimiter = ";"`,
		"age,w\n1,1.234\n":         `set decimal = "."`,
		"1.5,200\n2.5,300\n":       "header = false",
		"\xe2ge,w\n1,2\n":          `encoding = "windows-1252"`,
		"age,w\n,kg\n1,2\n":        "header_rows = 2",
		"x,y\na,1,2\nb,3,4\n":      "row_names = true",
		"n\n10\n20\n45\n75\n":      "keep_rows = [5]",
	} {
		if _, p := read([]byte(raw), Options{Strict: true}); p == nil || !strings.Contains(p.Detail, want) {
			t.Errorf("%q: got %v, want %s", raw, p, want)
		}
	}
	if got := show(mustRead(t, "# checked\n"+clean, Options{Strict: true})); got != cleanShow {
		t.Error(got)
	}
}
