package table

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// outcome writes a table and its warnings, or its refusal.
func outcome(raw string) string {
	table, p := readStrictly(raw, Options{})
	if p != nil {
		return fmt.Sprintf("%s in row %d", p.Summary, p.Row)
	}
	shown := strings.ReplaceAll(show(table), `"`, "")
	for _, w := range table.Warnings {
		shown += fmt.Sprintf("; %s in row %d", w.Summary, w.Row)
	}
	return shown
}

var readings = [][2]string{
	// Rows at the end.
	{"run,f,comment\nlow,0.1,a\nhigh,0.3,b\n\nextra,0.5,\n", "run=[low high extra] f=[0.1 0.3 0.5] comment=[a b ]"},
	{"run,f,note\nlow,0.1,\nmid,0.2,\n\nstatus quo,0.4,from 2020\n",
		"run=[low mid status quo] f=[0.1 0.2 0.4] note=[  from 2020]"},
	{"run,f,catch\nlow,0.1,\nmid,0.2,\n\nTAC,,500\n", "run=[low mid TAC] f=[0.1 0.2 NaN] catch=[NaN NaN 500]"},
	{"run,rule,f\nlow,fixed,0.1\nno fishing,moratorium,\n", "run=[low no fishing] rule=[fixed moratorium] f=[0.1 NaN]"},
	{"run,f,rule\nlow,0.1,\nnew rule,,tiers\n", "run=[low new rule] f=[0.1 NaN] rule=[ tiers]"},
	{"run,f\nF0,0\nF status quo,\n", "run=[F0 F status quo] f=[0 NaN]; Doubtful row in row 3"},
	{"run,f\nF0,0\nProvisional data,\n", "run=[F0] f=[0]"},
	{"run,f\nA:,0.1\nB:,0.2\n", "run=[A: B:] f=[0.1 0.2]"},
	{"name,value,source\nm,0.2,Smith\nsource level,2000,\n", "name=[m source level] value=[0.2 2000] source=[Smith ]"},
	{"year,catch,source\n2019,100,NAFO\n2020,200,NAFO\ncurrent,400,estimate\n", "Not a number in row 4"},
	{"ssb,rec,source\n10,100,VPA\n20,200,VPA\n30,300,VPA\nn.d.,400,survey\nn.d.,500,survey\n", "Not a number in row 5"},
	{"age,n,note\n1,100,\n2,200,\nrest,50,estimated\n", "age=[1 2] n=[100 200] note=[NaN NaN]; Row left out in row 4"},
	{"age,n,w\n1,100,1\n2,200,2\n\nNotes\nBlim,5000,\n", "age=[1 2] n=[100 200] w=[1 2]; Row left out in row 6"},

	{"zone,n\nNorth,410\nSouth,520\nSource,DFO\n", "zone=[North South] n=[410 520]"},
	{"zone,n\nNorth,410\nSouth,520\nPrepared by the group, May 2020\n", "zone=[North South] n=[410 520]"},
	{"zone,n\nNorth,410\nSouth,520\nGulf of St. Lawrence,closed\n", "Not a number in row 4"},
	{"zone,n\nNorth,410\nSouth,520\nWest\n", "Ragged row in row 4"},

	// Totals.
	{"fleet,catch\ntrawl,100\nline,200\nTotal,300\nSource: DFO, 2019\n", "fleet=[trawl line] catch=[100 200]"},
	{"fleet,catch\ntrawl,100\nline,200\nTotal catch,300\nMean,150\n", "fleet=[trawl line] catch=[100 200]"},
	{"area,fleet,catch\nN,trawl,100\nS,line,200\n,Grand total,301\n", "area=[N S] fleet=[trawl line] catch=[100 200]"},
	{"stock,year,catch\ncod,2019,100\ncod,2020,200\nTotal,,300\n", "stock=[cod cod] year=[2019 2020] catch=[100 200]"},
	{"label,age,n\na,1,100\nb,2,200\nMean,,150\n", "label=[a b] age=[1 2] n=[100 200]"},
	{"year,n\n2020/21,10\n2019/20,30\nMean,20\n", "year=[2019/20 2020/21] n=[30 10]"},
	{"fleet,catch\ntrawl,100\nline,200\nTotal closure,0\n", "fleet=[trawl line Total closure] catch=[100 200 0]"},
	{"run,f\nlow,0.1\nhigh,0.3\nmean,0.2\n", "run=[low high mean] f=[0.1 0.3 0.2]; Doubtful row in row 4"},
	{"cause,m\nnatural,0.2\ntotal,0.5\n", "cause=[natural total] m=[0.2 0.5]; Doubtful row in row 3"},
	{"fleet,catch\nTotal,3\ntrawl,1\nline,2\n",
		"fleet=[Total trawl line] catch=[3 1 2]; Doubtful row in row 2"},
	{"fleet,catch\ntrawl,1\nline,2\nAll fleets,3\n",
		"fleet=[trawl line All fleets] catch=[1 2 3]; Doubtful row in row 4"},

	// Plus groups that sum up other ages.
	{"age,n\n1,5\n2,6\n3+,7\n1+,18\n", "age=[1 2 3] n=[5 6 7]; Row left out in row 5"},
	{"age,n\n2+,99\n3,5\n4,6\n", "age=[3 4] n=[5 6]; Row left out in row 2"},
	{"year,age,n\n2001,1,5\n2001,2+,6\n2002,1,7\n2002,2,8\n2002,3+,9\n",
		"year=[2001 2001 2002 2002 2002] age=[1 2 1 2 3] n=[5 6 7 8 9]"},
	{"fleet,age,n\na,1,5\na,2+,6\nb,3,7\nb,4+,8\n", "fleet=[a a b b] age=[1 2 3 4] n=[5 6 7 8]"},
	{"fleet,age,n\n1,1,5\n1,2+,6\n2,1,7\n2,2,8\n2,3+,9\n", "fleet=[1 1 2 2 2] age=[1 2 1 2 3] n=[5 6 7 8 9]"},
	{",1,2,3,1+\n2001,5,6,7,18\n", "year=[2001] 1=[5] 2=[6] 3=[7] 1+=[18]"},

	// Years that are not plain numbers.
	{"year,n\n2021*,7\n2020*,6\n2019,5\n", "year=[2019 2020 2021] n=[5 6 7]"},
	{"year,n\n2019,5\n2020,6\n2021*,7\n", "year=[2019 2020 2021] n=[5 6 7]"},
	{"year,tac\n2022/23,30\n2021/22,20\n2020/21,10\n", "year=[2020/21 2021/22 2022/23] tac=[10 20 30]"},
	{"year,n\n2021*,7\n2020a,6\n2019,5\n", "year=[2019 2020a 2021*] n=[5 6 7]"},
	{"year,n\n2021.5,7\n2020.5,6\n", "year=[2020.5 2021.5] n=[6 7]"},
	{"year,n\n22/23,30\n21/22,20\n", "year=[22/23 21/22] n=[30 20]; Years out of order in row 3"},
	{"season,n\n2022-23,3\n2021-22,2\n2020-21,1\n",
		"season=[2022-23 2021-22 2020-21] n=[3 2 1]; Years out of order in row 1"},

	// Words in the first row, and titles that look like a header.
	{"name,f\nbase,Fmsy\nlow,0.1\nhigh,0.3\n", "Not a number in row 2"},
	{"run,m,f\nbase,default,Fmsy\nlow,0.2,0.1\nhigh,0.2,0.3\n", "Not a number in row 2"},
	{"name f\nbase Fmsy\nlow 0.1\nhigh 0.3\n", "Not a number in row 2"},
	{"ssb,rec\n<5,<1\n10,100\n20,200\n", "Not a number in row 2"},
	{"rec\nunknown\n100\n200\n", "Not a number in row 2"},
	{"Recruits (thousands)\n1O0\n100\n200\n", "Not a number in row 2"},
	{"Stock,cod\nrun,f\nlow,0.1\nhigh,0.3\n", "run=[low high] f=[0.1 0.3]"},
	{"Cod, north\nfoo,bar\n1.5,2\n2.5,3\n", "foo=[1.5 2.5] bar=[2 3]"},
	{"Northern cod\nfoo bar\n1.5 2\n2.5 3\n", "foo=[1.5 2.5] bar=[2 3]"},
	{"Cod\nfoo\n100\n200\n", "foo=[100 200]"},
}

func TestReadings(t *testing.T) {
	for _, test := range readings {
		if got := outcome(test[0]); got != test[1] {
			t.Errorf("%q:\n got %s\nwant %s", test[0], got, test[1])
		}
	}
}

func TestNotesGoQuietly(t *testing.T) {
	for _, table := range []string{"age,n\n1,5\n2,6\n", "age,n,w\n1,5,1\n2,6,2\n", "run,f\nlow,0.1\nhigh,0.3\n",
		"run,f,catch\nlow,0.1,5\nhigh,0.3,6\n"} {
		for _, table := range []string{
			table, strings.ReplaceAll(table, ",", ";"), strings.ReplaceAll(table, ",", " "),
		} {
			for _, note := range []string{
				"Source: DFO, 2019", "\nSource: DFO", "Note: for age 3, 4, and older fish, see the text",
				"Data from Smith et al., 2019", "* provisional since 2019",
				"\nValues for 2019 are on page 12", "Weights are in kg.",
			} {
				if got, want := outcome(table+note+"\n"), outcome(table); got != want {
					t.Errorf("%q gave %s", table+note, got)
				}
			}
		}
	}
}

// A row with a number in a column of numbers is kept, refused or warned of.
func TestNoValueIsDroppedInSilence(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 5000 {
		delimiter := oneOf(random, ",", ";", "\t", " ")
		names := []string{oneOf(random, "year", "ssb", "name"), "catch", oneOf(random, "f", "source"),
			oneOf(random, "m", "rule")}[:2+random.IntN(3)]
		number := func() string { return oneOf(random, "0", "0.25", "7", "400", "12000", "NA") }
		lines := []string{strings.Join(names, delimiter)}
		valued := []int{}
		for i := range 3 + random.IntN(5) {
			odd := i > 2 && random.IntN(3) > 0 || random.IntN(10) == 0
			cells := []string{map[string]string{"year": fmt.Sprint(2001 + i), "ssb": fmt.Sprint(1000.5 + float64(i)),
				"name": "run" + string(rune('a'+i))}[names[0]]}
			if odd {
				cells[0] = oneOf(random, "extra", "status quo", "Option 4:", "A:", "n.d.", "~40", "IV+", "source level",
					"Note", "*new", "no new fishing")
			}
			for _, name := range names[1:] {
				switch {
				case odd && delimiter != " " && random.IntN(4) == 0:
					cells = append(cells, "")
				case name == "source" || name == "rule":
					cells = append(cells, oneOf(random, "VPA", "from the survey"))
				default:
					cells = append(cells, number())
				}
			}
			if odd && random.IntN(3) == 0 {
				lines = append(lines, "")
			}
			if odd && random.IntN(6) == 0 {
				cells = cells[:2]
			}
			hasNumber := slices.ContainsFunc(cells[1:], func(c string) bool {
				return newCell(c).isNumber()
			})
			for j, c := range cells {
				if delimiter == " " && strings.Contains(c, " ") {
					cells[j] = `"` + c + `"`
				}
			}
			lines = append(lines, strings.Join(cells, delimiter))
			if hasNumber {
				valued = append(valued, len(lines))
			}
		}
		raw := strings.Join(lines, "\n")
		table, p := readStrictly(raw, Options{})
		isLeftOut := func(w *Problem) bool { return w.Summary == "Row left out" }
		if p != nil || slices.ContainsFunc(table.Warnings, isLeftOut) {
			continue
		}
		for _, line := range valued {
			if !slices.Contains(table.Rows, line) {
				t.Errorf("%q lost row %d: %s", raw, line, show(table))
			}
		}
	}
}
