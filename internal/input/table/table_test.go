package table

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// show writes a table as "name=values name=values".
func show(t *Table) string {
	var columns []string
	for _, c := range t.Columns {
		if c.Words != nil {
			columns = append(columns, fmt.Sprintf("%s=%q", c.Name, c.Words))
		} else {
			columns = append(columns, fmt.Sprintf("%s=%v", c.Name, c.Numbers))
		}
	}
	return strings.Join(columns, " ")
}

func read(raw []byte, options Options) (*Table, *Problem) { return NewFile(raw).Read(options) }

// readStrictly takes the fault of any column as the table's.
func readStrictly(raw string, options Options) (*Table, *Problem) {
	table, p := read([]byte(raw), options)
	for i := 0; p == nil && i < len(table.Columns); i++ {
		p = table.Columns[i].Fault
	}
	return table, p
}

func mustRead(t *testing.T, raw string, options Options) *Table {
	t.Helper()
	table, p := readStrictly(raw, options)
	if p != nil {
		t.Fatalf("%s: %s", p.Summary, p.In("file"))
	}
	return table
}

func encode(e encoding.Encoding, s string) string {
	encoded, _ := e.NewEncoder().String(s)
	return encoded
}

const (
	clean     = "age,numbers,weight\n3,12000,0.25\n4,950,1.5\n5,1234567,2.125\n"
	cleanShow = "age=[3 4 5] numbers=[12000 950 1.234567e+06] weight=[0.25 1.5 2.125]"
)

var (
	tabbed  = strings.ReplaceAll(clean, ",", "\t")
	spaced  = strings.ReplaceAll(clean, ",", "  ")
	french  = "age;numbers;weight\n3;12000;0,25\n4;950;1,5\n5;1234567;2,125\n"
	yes, no = true, false
)

// savedForms are all the table in clean.
var savedForms = map[string]string{
	"clean":                 clean,
	"no last newline":       strings.TrimSpace(clean),
	"BOM":                   "\ufeff" + clean,
	"CRLF":                  strings.ReplaceAll(clean, "\n", "\r\n"),
	"CR":                    strings.ReplaceAll(clean, "\n", "\r"),
	"CRCRLF and Ctrl-Z":     strings.ReplaceAll(clean, "\n", "\r\r\n") + "\x1a",
	"UTF-16 LE":             encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), tabbed),
	"UTF-16 BE":             encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
	"UTF-16 without a mark": encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean),
	"Windows-1252": encode(charmap.Windows1252,
		"Données à l’âge\n"+strings.Replace(french, "12000", "12\u00a0000", 1)),
	"tabs":                  tabbed,
	"doubled tabs":          "age\tnumbers\tweight\n3\t\t12000\t0.25\n4\t950\t\t1.5\n5\t1234567\t2.125\n",
	"blanks":                spaced,
	"blanks and tabs":       " age numbers\tweight\n 3 12000\t0.25 \n 4\t950 1.5\n 5 1234567\t2.125\n",
	"blanks, commas":        strings.ReplaceAll(french, ";", " "),
	"tabs, commas":          strings.ReplaceAll(french, ";", "\t"),
	"semicolons":            strings.ReplaceAll(clean, ",", ";"),
	"decimal commas":        french,
	"quoted decimal commas": "age,numbers,weight\n3,12000,\"0,25\"\n4,950,\"1,5\"\n5,1234567,\"2,125\"\n",
	"sep line":              "sep=;\n" + french,
	"sep line, odd":         "\"sep=:\"\n" + strings.ReplaceAll(clean, ",", ":"),
	"Markdown": "| age | numbers | weight |\n|---|---|---|\n| 3 | 12000 | 0.25 |\n| 4 | 950 | 1.5 |\n| " +
		"5 | 1234567 | 2.125 |\n",
	"padded": " Age , NUMBERS ,Weight\u00a0\n3, 12000, 0.25\n4, 950, 1.5 \n5, 1234567, 2.125\n",
	"all quoted": `"age","numbers","weight"` + "\n" + `"3","12000","0.25"` + "\n" + `"4","950","1.5"` +
		"\n" + `"5","1234567","2.125"`,
	"grouped by commas":    "age,numbers,weight\n3,\"12,000\",0.25\n4,950,1.5\n5,\"1,234,567\",2.125\n",
	"grouped by spaces":    "age,numbers,weight\n3,12 000,0.25\n4,950,1.5\n5,1 234 567,2.125\n",
	"grouped, with tabs":   "age\tnumbers\tweight\n3\t12 000\t0,25\n4\t950\t1,5\n5\t1\u202f234\u202f567\t2,125\n",
	"grouped by points":    "age;numbers;weight\n3;12.000;0,25\n4;950;1,5\n5;1.234.567;2,125\n",
	"grouped, with blanks": "age numbers weight\n3 12,000 0.25\n4 950 1.5\n5 1,234,567 2.125\n",
	"spellings":            "age,numbers,weight\n3.0,1.2E+04,.25\n4,+950.,150%\n5,1.234567D+06,2125e−3\n",
	"titles":               "Northern cod, 2019\nTable 3: inputs at age\n\n" + clean,
	"padded titles":        "Northern cod,,\nYear,2019,\n,,\n" + clean,
	"titles over blanks":   "Numbers at age\nTable 3 of the 2019 report\n" + spaced + "\nSource: DFO 2019, page 12\n",
	"titles over tabs":     "Table 12 from 2019 run 1044\n" + tabbed + "1 January values, from 1983 to 2019\n",
	"an open quote":        "\"Cod, 5 inch mesh\n" + clean,
	"comments":             "# made by hand, on 3,4,5\n" + strings.Replace(clean, "4,", "# checked\n4,", 1),
	"commented header":     "# " + spaced,
	"units":                strings.Replace(clean, "\n", "\n(years),thousands,kg\n", 1),
	"units in two rows":    strings.Replace(clean, "\n", "\n,at spawning,\n,thousands of fish,kg\n", 1),
	"units as a number":    strings.Replace(clean, "\n", "\n,1000,kg\n", 1),
	"rules of hashes":      "########\n### run 12\n" + strings.Replace(spaced, "4 ", "### ### ###\n4 ", 1) + "#####\n",
	"notes":                clean + "\nSource: DFO, 2019\n* provisional,,\nNote\n",
	"notes with numbers":   clean + "\nSource,DFO,\nUpdated,2024,\n2024-01-05,,\n",
	"total":                clean + "Total,1247517,\n",
	"empty rows":           "\n,,\n" + strings.Replace(clean, "4,", ",,\n\n4,", 1) + ",,\n,,\n",
	"empty columns":        strings.ReplaceAll(clean, "\n", ",,,\n"),
	"empty first column":   "," + strings.ReplaceAll(clean, "\n", "\n,"),
	"margin":               "age,numbers,weight,,\n3,12000,0.25,,revised\n4,950,1.5,,\n5,1234567,2.125,,\n",
	"write.csv": "\"\",\"age\",\"numbers\",\"weight\"\n" +
		"\"1\",3,12000,0.25\n\"2\",4,950,1.5\n\"3\",5,1234567,2.125\n",
	"write.csv unquoted": ",age,numbers,weight\n7,3,12000,0.25\n8,4,950,1.5\n9,5,1234567,2.125\n",
	"write.table": "\"age\" \"numbers\" \"weight\"\n\"1\" 3 12000 0.25\n\"2\" 4 950 1.5\n\"3\" 5 " +
		"1234567 2.125\n",
	"write.table unquoted": "age numbers weight\n1 3 12000 0.25\n2 4 950 1.5\n3 5 1234567 2.125\n",
	"age labels":           "age,numbers,weight\nage3,12000,0.25\nAge 4,950,1.5\n5+,1234567,2.125\n",
	"plus group":           "age,numbers,weight\nX3,12000,0.25\nX4,950,1.5\n+gp,1234567,2.125\n",
	"another order":        "age,numbers,weight\n5,1234567,2.125\n3,12000,0.25\n4,950,1.5\n",
}

func TestSavedFormsGiveTheCleanTable(t *testing.T) {
	for name, raw := range savedForms {
		t.Run(name, func(t *testing.T) {
			if table := mustRead(t, raw, Options{}); show(table) != cleanShow || len(table.Warnings) > 0 {
				t.Errorf("got %s, warnings %v", show(table), table.Warnings)
			}
		})
	}
}

var otherTables = []struct {
	name, raw string
	options   Options
	want      string
}{
	{"missing", "x,y\n1,\n2,NA\n3,-\n4,−2\n", Options{}, "x=[1 2 3 4] y=[NaN NaN NaN -2]"},
	{"own missing", "x,y\n1,-99.0\n2,n.d.\n3,#N/A\n4,1\n", Options{Missing: []string{"-99", "n.d.", "#N/A"}},
		"x=[1 2 3 4] y=[NaN NaN NaN 1]"},
	{"words", "name,value\nricker a,5.2\n\"b, \"\"two\"\"\",3\n", Options{},
		`name=["ricker a" "b, \"two\""] value=[5.2 3]`},
	{"words alone", "a,b\nx,y\nz,w\n", Options{}, `a=["x" "z"] b=["y" "w"]`},
	{"remarks", "age,m,comment\n1,0.2,3\n2,0.2,see 3\n3,0.2,4\n", Options{},
		`age=[1 2 3] m=[0.2 0.2 0.2] comment=["3" "see 3" "4"]`},
	{"declared text", "zone,x\n4,1\n5,2\n3M,3\n", Options{TextColumns: []string{"Zone"}},
		`zone=["4" "5" "3M"] x=[1 2 3]`},
	{"a run below names", "a,b,c\n1,2,3\n4,5,6\n", Options{}, "a=[1 4] b=[2 5] c=[3 6]"},
	{"a run beside words", "a,b,c\ncod,2,3\nling,5,6\n", Options{}, `a=["cod" "ling"] b=[2 5] c=[3 6]`},
	{"a title as wide as the table", "Numbers at age\nyear 1 2\n2001 5 6\n", Options{}, "year=[2001] 1=[5] 2=[6]"},
	{"settings", "name,value\nyear,2019\nm,0.2\n", Options{}, `name=["year" "m"] value=[2019 0.2]`},
	{"years as row names", "ssb r\n2001 10 1\n2002 20 2\n2003 30 3\n", Options{},
		"year=[2001 2002 2003] ssb=[10 20 30] r=[1 2 3]"},
	{"short, between prose", "Cod in 2J3KL, 1983 to 2019\nage w\n1 7\n2 8\nValues for 2019 are on page 12\n", Options{},
		"age=[1 2] w=[7 8]"},
	{"one row", "age,m\n3,0.2\n", Options{}, "age=[3] m=[0.2]"},
	{"one column", "recruits\n120\n80\n", Options{}, "recruits=[120 80]"},
	{"one column of commas", "Title\nm\n0,25\n1,5\n2\n", Options{}, "m=[0.25 1.5 2]"},
	{"one column of groups", "recruits\n12 000\n8 500\n", Options{}, "recruits=[12000 8500]"},
	{"no header", "1.5 200 3\n2.5 300 4\n", Options{}, "v1=[1.5 2.5] v2=[200 300] v3=[3 4]"},
	{"no header, said", "1,2\n3,4\n", Options{Header: &no}, "v1=[1 3] v2=[2 4]"},
	{"header, said", "10,20\n3,4\n", Options{Header: &yes}, "10=[3] 20=[4]"},
	{"units of dashes", "age,m\n-,-\n3,0.2\n", Options{}, "age=[3] m=[0.2]"},
	{"ages with exponents", "year,2.0E+00,3.0E+00\n2001,5,6\n", Options{}, "year=[2001] 2.0e+00=[5] 3.0e+00=[6]"},
	{"ages alone", "1,2,3\n10,20,30\n11,21,31\n", Options{}, "1=[10 11] 2=[20 21] 3=[30 31]"},
	{"small counts under ages", "year,1,2\n2000,1,2\n2001,3,4\n", Options{}, "year=[2000 2001] 1=[1 3] 2=[2 4]"},
	{"bootstrap from R", "\"\",\"X1\",\"X2\"\n\"1\",10,20\n\"2\",11,21\n", Options{}, "x1=[10 11] x2=[20 21]"},
	{"two tiers of header", ",Age,Age\nYear,1,2\n2000,5,6\n", Options{}, "year=[2000] 1=[5] 2=[6]"},
	{"range", "x,y,,z\n1,2,,3\n4,5,,6\n\nq,r\n7,8\n", Options{Range: "A1:B3"}, "x=[1 4] y=[2 5]"},
	{"rows", "x,y\n1,2\n\nq,r\n7,8\n", Options{Range: "4:5"}, "q=[7] r=[8]"},
	{"decimal said", "year;n\n2000;1.234\n", Options{Decimal: ','}, "year=[2000] n=[1234]"},
	{"point said", "year;n\n2000;1.234\n", Options{Decimal: '.'}, "year=[2000] n=[1.234]"},
	{"row names said", "x y\n7 1 2\n5 3 4\n", Options{RowNames: true}, "x=[1 3] y=[2 4]"},
	{"scenarios", "run,year,x\na,2001,1\na,2002,2\na,2003,2\nb,2001,3\n", Options{},
		`run=["a" "a" "a" "b"] year=[2001 2002 2003 2001] x=[1 2 2 3]`},
	{"a first row without values", "scenario,f\nclosed,NA\nlow,0.1\n", Options{},
		`scenario=["closed" "low"] f=[NaN 0.1]`},
	{"a first row of dashes", "fleet,2019,2020\n(a),-,-\nline,5,6\n", Options{},
		`fleet=["(a)" "line"] 2019=[NaN 5] 2020=[NaN 6]`},
	{"a first row of words and a blank", "run,gear,f\nclosed,no,\nlow,net,0.1\nhigh,net,0.3\n", Options{},
		`run=["closed" "low" "high"] gear=["no" "net" "net"] f=[NaN 0.1 0.3]`},
	{"an empty row under the header", "year,r\n,\n2001,500\n2002,600\n", Options{}, "year=[2001 2002] r=[500 600]"},
	{"asides under the header", "year,r\n# checked\n------\n2001,500\n2002,600\n", Options{},
		"year=[2001 2002] r=[500 600]"},
	{"one column with its unit", "Poids, kg\n0,25\n1,5\n", Options{}, "poids, kg=[0.25 1.5]"},
	{"ICES summary", "Year,Recruits,SSB\n,Age 2,\n,thousands,tonnes\n2001,100,5\n2002,200,6\n", Options{},
		"year=[2001 2002] recruits=[100 200] ssb=[5 6]"},
	{"units that could be names", "year,r,m\nyr,10^6,yr-1\n2001,1,0.2\n", Options{}, "year=[2001] r=[1] m=[0.2]"},
	{"the ages of F among units", "year,ssb,f\n,tonnes,3-7\n2001,1,0.2\n", Options{}, "year=[2001] ssb=[1] f=[0.2]"},
	{"a unit alone", "year,r\nthousands\n2001,500\n2002,600\n", Options{}, "year=[2001 2002] r=[500 600]"},
	{"units without a key", "r,ssb\nAge 2,thousand tonnes\n100,5\n200,6\n", Options{}, "r=[100 200] ssb=[5 6]"},
	{"a column of units", "n,unit\n1000,kg\n500,t\n", Options{}, `n=[1000 500] unit=["kg" "t"]`},
	{"a column named #", "Cod,2J3KL,run A\n#,ssb,r\n1,20,5\n2,30,6\n", Options{}, "#=[1 2] ssb=[20 30] r=[5 6]"},
	{"a commented header, with tabs", "#\tx\ty\n1\t5\n2\t6\n", Options{}, "x=[1 2] y=[5 6]"},
	{"own missing, first", "r,year\n100,2001\n#N/A,2002\n50,2003\n", Options{Missing: []string{"#N/A"}},
		"r=[100 NaN 50] year=[2001 2002 2003]"},
	{"a row commented out", "year,r\n2001,5\n#2002,6\n2003,7\n", Options{}, "year=[2001 2003] r=[5 7]"},
	{"the plainer key", "fishing year,year\n2002,2001\n2001,2002\n", Options{},
		"fishing year=[2002 2001] year=[2001 2002]"},
	{"relative weight", "length,Wr\n10,95\n20,90\n", Options{}, "length=[10 20] wr=[95 90]"},
	{"a row without a year", "what,year,x\nssb,2019,410\nssb,2020,520\nfmsy,,0.3\n",
		Options{TextColumns: []string{"year"}},
		`what=["ssb" "ssb" "fmsy"] year=["2019" "2020" ""] x=[410 520 0.3]`},
	{"repeats allowed", "age,x\n1,5\n2,6\n2,7\n", Options{AllowRepeats: true}, "age=[1 2 2] x=[5 6 7]"},
}

func TestOtherTables(t *testing.T) {
	for _, test := range otherTables {
		t.Run(test.name, func(t *testing.T) {
			if got := show(mustRead(t, test.raw, test.options)); got != test.want {
				t.Errorf("got  %s\nwant %s", got, test.want)
			}
		})
	}
}

// yearByAgeForms all hold 100 × (year − 2000) + age, for ages 7 and 8 in 2001 and 2002.
var yearByAgeForms = map[string]string{
	"wide":               "year,7,8+\n2001,107,108\n2002,207,208\n",
	"French":             "Année;Âge 7;Âge 8+\n2001;107;108\n2002;207;208\n",
	"Spanish":            "Año\tedad 7\t8 y más\n2001\t107\t108\n2002\t207\t208\n",
	"R's names":          "year,X7,X8.\n2001,107,108\n2002,207,208\n",
	"reversed":           "year,age8,age_7\n2002,208,207\n2001,108,107\n",
	"corner":             "Year/Age,7,8\n2001,107,108\n2002,207,208\n",
	"age in the corner":  "age,7,8\n2001,107,108\n2002,207,208\n",
	"matrix":             "\"\",\"7\",\"8\"\n\"2001\",107,108\n\"2002\",207,208\n",
	"matrix, no corner":  "7 8\n2001 107 108\n2002 207 208\n",
	"pivot table":        "Sum of n,Column Labels,,\nRow Labels,7,8,Total\n2001,107,108,215\n2002,207,208,415\n",
	"printed by pandas":  "age 7 8\nyear\n2001 107 108\n2002 207 208\n",
	"transposed":         "age,2001,2002\n7,107,207\n8+,108,208\n",
	"transposed matrix":  ",X2001,X2002\n7,107,207\n8,108,208\n",
	"printed by FLR":     "   year\nage 2001 2002\n  7 107 207\n  8 108 208\n",
	"long":               "age,year,n\n7,2001,107\n7,2002,207\n8+,2001,108\n8+,2002,208\n",
	"long, by age":       "age,year,n\n7,2001,107\n7,2002,207\n+gp,2001,108\n+gp,2002,208\n",
	"long, in words":     "Grupo de edad,Año de pesca,n\n>7,2001,108\n7,2001,107\n>7,2002,208\n7,2002,207\n",
	"footnotes":          "age,2001,2002*\n7*,107,207\nPG,108,208\n",
	"matrix with a span": ",2001,2002\n7,107,207\n8-14,108,208\n",
	"Lowestoft":          "Catch\n1 2\n2001 2002\n7 8\n1\n107 108\n207 208\n",
	"Lowestoft's survey": "Tuning\n101\nSpring\n2001 2002\n1 1 0.2 0.3\n7 8\n1 107 108\n2 414 416\n",
}

func TestYearByAgeForms(t *testing.T) {
	for name, raw := range yearByAgeForms {
		t.Run(name, func(t *testing.T) {
			table := mustRead(t, raw, Options{})
			cells := 0
			for _, column := range table.Columns {
				for row, x := range column.Numbers {
					if age, year := table.Labels(row, &column); age.Known && year.Known && !column.Key {
						cells++
						if x != float64(100*(year.Value-2000)+age.Value) {
							t.Errorf("%v is labelled age %d in %d", x, age.Value, year.Value)
						}
					}
				}
			}
			if cells != 4 {
				t.Errorf("%d cells have an age and a year in %s", cells, show(table))
			}
		})
	}
}

var refusals = []struct {
	raw     string
	options Options
	want    string
}{
	{"", Options{}, "no cells"},
	{"age,m\n", Options{}, "row 1: there are no rows"},
	{"age,m\n1,0.2\n2,O.2\n3,0.2\n", Options{}, `row 3, column "m": "O.2" stands in a column of numbers`},
	{"age,m\n1,abc\n2,0.2\n3,0.2\n", Options{}, `row 2, column "m": "abc"`},
	{"age,m\n1,0.2\n2,0.2\n3,abc\n", Options{}, `row 4, column "m": "abc"`},
	{"year,n\n2001,5\n2002,6\n2OO3,7\n", Options{}, `row 4, column "year": "2OO3"`},
	{"year,n\n2001,5\n2002,6\nabc,7\n", Options{}, `row 4, column "year": "abc"`},
	{"year,n\nabc,5\n2002,6\n2003,7\n", Options{}, `row 2, column "year": "abc"`},
	{"n\n5\n6\nabc\n", Options{}, `row 4, column "n": "abc"`},
	{"year,n\n2001,5\n2002,600†\n2003,7\n", Options{}, "Write the number alone"},
	{"age,m\n1,0.2\n2,\"\n3,0.3\n", Options{}, "a ditto mark"},
	{"x,y\n1,2\n2,Inf\n3,4\n", Options{}, `"Inf"`},
	{"x,y\n1,2\n2,1e999\n3,4\n", Options{}, `"1e999"`},
	{"x,y\n1,2\n2,\x1b[31m\n3,4\n", Options{}, `"\u001b[31m"`},
	{"age,m\n1,0.2\n2,#DIV/0!\n", Options{}, `row 3, column "m": the cell holds the spreadsheet's error "#DIV/0!"`},
	{"r,year\n100,2001\n#####,2002\n50,2003\n", Options{}, `row 3, column "r": the cell holds`},
	{"r,year\n#####,2001\n#####,2002\n50,2003\n", Options{}, `row 2, column "r": the cell holds`},
	{"year,r\n2001,5\n#####,\n2003,6\n", Options{}, `row 3, column "year": the cell holds`},
	{"r\n100\n50\n#####\n", Options{}, `row 4, column "r": the cell holds`},
	{"r,year\n100,2001\n#n/a,2002\n", Options{}, `row 3, column "r": the cell holds the spreadsheet's error`},
	{"run,f\nclosed,n.d.\nlow,0.1\nhigh,0.3\n", Options{}, `row 2, column "f": "n.d."`},
	{"age,n\n1,5\n2,6\n3-4,7\n5-9,8\n", Options{}, `"3-4" stands in a column of numbers`},
	{"year,7,7,8\n2001,1,2,3\n", Options{}, `row 1, column "7": columns B and C`},
	{"year,8,8+\n2001,1,2\n", Options{}, `row 1, column "8+": age 8 already`},
	{"age,m\n1,2\n2,3\n2,4\n", Options{}, `row 4, column "age": age 2 is already in row 3`},
	{"year,1,2\n2001,1,2\n2002,1,2\n2001,3,4\n", Options{}, `row 4, column "year": year 2001 is already in row 2`},
	{"year,age,n\n2001,1,5\n2001,2,6\n2001,2,7\n", Options{}, "year 2001, age 2 is already in row 3"},
	{"year,n\n2001,5\n2002,6\n,14\n", Options{}, `row 4, column "year": every row needs its year`},
	{"what,year,x\nssb,2019,4\nssb,2020,5\nssb,,6\n", Options{}, `row 4, column "year": every row needs its year`},
	{"age,n,w\n1,2,3\n2,3\n3,4,5\n", Options{}, `row 3, column "w": the header in row 1 has 3 cells`},
	{"age,n,w\n1,2,3\n2,3,4\n3,4\n", Options{}, `row 4, column "w"`},
	{"age,n\n1,2\n2,71,970\n3,4\n", Options{}, "row 3, column C: the header in row 1 has 2 cells, but this row has 3"},
	{"age n w\n1 2 3\n2 4\n3 4 5\n", Options{}, "must be written NA"},
	{"age,w\n1,0,55\n2,0,92\n3,1,4\n", Options{}, "row_names = true"},
	{"age,w,\n1,0,55\n2,3,\n", Options{}, "row 2, column C: there is a number here"},
	{"age;w\n1;1,234\n2;2,345\n", Options{}, `"1,234" could be 1234 or 1.234. Set decimal`},
	{"age;n\n1;12.345\n2;950\n", Options{}, `"12.345" could be 12.345 or 12345`},
	{"age\tn\n1\t12,345\n2\t2,345\n", Options{}, "Set decimal"},
	{"age\tn\n1\t12.340\n2\t950\n", Options{}, "Set decimal"},
	{"age;w\n1;0,55\n2;1.234\n", Options{}, "Set decimal"},
	{"age;w\n1;0,55\n2;0.7\n3;0,9\n", Options{}, `row 3, column "w": "0.7" and "0,55"`},
	{"age;w\n1;0,55\n", Options{Decimal: '.'}, "is not a number when decimal"},
	{"10,20\n3,4\n", Options{}, "header = true or header = false"},
	{"a,b\n1,2\n\nc,d\n3,4\n5,6\n", Options{}, "with range"},
	{"a,b\n1,\x00\x01\x02\n", Options{}, "row 2: this is neither text"},
	{"\x00", Options{}, "there are no rows"},
	{"\xd0\xcf\x11\xe0", Options{}, "old .xls"},
	{"PK\x03\x04", Options{}, "not a whole .xlsx"},
	{clean, Options{Sheet: "x"}, "Remove sheet"},
	{clean, Options{Survey: "x"}, "Remove survey"},
	{clean, Options{Range: "F3:A1"}, "is not a range"},
	{"a\n" + strings.Repeat(",", maxColumns) + "1\n1,2\n", Options{Delimiter: ','}, "the limit on a table"},
	{"Stock\n1\ncanum.txt\nweca.txt\n", Options{}, "only lists other files"},
	{"T\n102\nA\n2001 2001\n1 1 0 1\n1 1\n1 5\nB\n2001 2001\n1 1 0 1\n1 1\n1 5\n", Options{}, `as in survey = "A"`},
	{"Catch\n1 2\n2001 2002\n7 8\n1\n107 108\n", Options{}, "line 6: the file ends in the values"},
}

func TestRefusals(t *testing.T) {
	for _, test := range refusals {
		table, p := readStrictly(test.raw, test.options)
		if p == nil {
			t.Errorf("%.60q was read as %.200s", test.raw, show(table))
		} else if got := p.In("file"); !strings.Contains(got, test.want) {
			t.Errorf("%.60q:\n got %s\nwant %s", test.raw, got, test.want)
		}
	}
}

func TestGuessesComeWithAWarning(t *testing.T) {
	for raw, want := range map[string]string{
		"year,n\n2001,\"71,970\"\n":          "year=[2001] n=[71970] Ambiguous number",
		"year\tn\n2001\t71.970\n":            "year=[2001] n=[71.97] Ambiguous number",
		"season,r\n2003,1\n2002,2\n2001,3\n": "season=[2003 2002 2001] r=[1 2 3] Years out of order",
		"n\n5\n\n7\n":                        "n=[5 7] Gap in a column",
	} {
		table := mustRead(t, raw, Options{})
		if len(table.Warnings) != 1 || show(table)+" "+table.Warnings[0].Summary != want {
			t.Errorf("%q: got %s, warnings %v", raw, show(table), table.Warnings)
		}
	}
}

func TestCellsKnowTheirPlace(t *testing.T) {
	table := mustRead(t, "Title\n\n,age,\"long\nname\"\n,4,1\n\n,3,2\n", Options{})
	got := fmt.Sprint(table.Rows, table.Columns[1].Position, " ", table.Columns[1].Name)
	if got != "[7 5] 3 long name" {
		t.Error(got)
	}
}

func TestOtherNamesOfColumns(t *testing.T) {
	table := mustRead(t, "Année,Mid-year weight,X8.,F0.1\n2001,1,2,3\n", Options{})
	for name, want := range map[string]int{"ANNÉE": 0, "year": 0, "mid_year_weight": 1, "8+": 2, "8": 2, "f0_1": 3,
		"f01": -1, "": -1} {
		if got := slices.IndexFunc(table.Columns, func(c Column) bool { return c.AnswersTo(name) }); got != want {
			t.Errorf("%q is column %d, want %d", name, got, want)
		}
	}
}

func checkWhole(t *testing.T, table *Table, p *Problem) {
	if p != nil {
		if message := p.In("file"); len(message) > 2500 || strings.ContainsAny(message, "\x1b\r\n") {
			t.Errorf("unsafe message %q", message)
		}
		return
	}
	for _, c := range table.Columns {
		if max(len(c.Numbers), len(c.Words)) != len(table.Rows) || len(table.Rows) == 0 ||
			strings.Contains(fmt.Sprint(c.Numbers), "Inf") {
			t.Errorf("%d rows in %s", len(table.Rows), show(table))
		}
		table.Labels(len(table.Rows)-1, &c)
	}
}

func FuzzRead(f *testing.F) {
	for _, forms := range []map[string]string{savedForms, yearByAgeForms} {
		for _, raw := range forms {
			f.Add(raw, "", uint8(0))
		}
	}
	for _, test := range readings {
		f.Add(test[0], "", uint8(0))
	}
	for i, test := range otherTables {
		f.Add(test.raw, test.options.Range, uint8(i))
	}
	f.Fuzz(func(t *testing.T, raw, area string, switches uint8) {
		options := Options{Range: area, Header: []*bool{nil, &yes, &no, nil}[switches&3], RowNames: switches&4 > 0,
			Decimal: "\x00.,\x00"[switches>>3&3], Delimiter: "\x00, \t"[switches>>5&3]}
		if switches >= 128 {
			options.Missing = []string{"1", "age"}
			options.TextColumns = []string{"age", "year"}
		}
		table, p := read([]byte(raw), options)
		checkWhole(t, table, p)
	})
}

func BenchmarkBootstrap(b *testing.B) {
	for _, rows := range []int{1000, 10000} {
		random := rand.New(rand.NewPCG(1, 2))
		var raw []byte
		for age := range 26 {
			raw = fmt.Appendf(raw, "age%d,", age+1)
		}
		for i := range 26 * rows {
			if i%26 == 0 {
				raw[len(raw)-1] = '\n'
			}
			raw = fmt.Appendf(raw, "%.7g,", 1e4*random.ExpFloat64())
		}
		b.Run(fmt.Sprint(rows, "x26"), func(b *testing.B) {
			for b.Loop() {
				if _, p := read(raw, Options{}); p != nil {
					b.Fatal(p)
				}
			}
		})
	}
}
