package table

import (
	"strings"
	"testing"
)

// reportTables are as analysts paste them from reports and save them from R. The values are illustrative.
var reportTables = [][2]string{
	// Text that could be cut in two ways.
	{"year SSB (t)\n1 2019 1500\n2 2020 1800\n", "year=[1 2] ssb=[2019 2020] (t)=[1500 1800]; Doubtful cells in row 1"},
	{"Année Captures (t)\n2019 1 512\n2020 3 050\n",
		"année=[2019 2020] captures=[1 3] (t)=[512 50]; Doubtful cells in row 1"},
	{"year,ssb,catch,note\n2019,950,500,\n2020,1,300,800\n2021,850,900,\n",
		"year=[2019 2020 2021] ssb=[950 1 850] catch=[500 300 900] note=[NaN 800 NaN]; Doubtful cells in row 3"},
	{"year,source,r\n2018,XSA,1200\n2019,\",1500\n2020,\",1800\n2021,SAM,2100\n",
		`year=[2018 2019 2020 2021] source=[XSA \ \ SAM] r=[1200 1500 1800 2100]; Ditto mark in row 3`},
	{"year,gear,r\n2018,\"5 mesh,1200\n2019,6\",1500\n2020,net,1800\n",
		`year=[2018 2020] gear=[5 mesh,1200\n2019,6 net] r=[1500 1800]; Quote over several lines in row 2`},

	// Decimal marks.
	{"Edad N\n1 12.512\n2 5.834\n3 620\n", "edad=[1 2 3] n=[12.512 5.834 620]; Ambiguous number in row 2"},
	{"age;poids;mat\n1;1.234;0,2\n2;2.456;0,5\n",
		"age=[1 2] poids=[1234 2456] mat=[0.2 0.5]; Ambiguous number in row 2"},
	{"age,mat\n1,5%\n2,60\n", "age=[1 2] mat=[0.05 60]; Mixed units in row 3"},

	// Old encodings.
	{"\x83ge;poids\n2;0,8\n1;0,3\n", "âge=[1 2] poids=[0.3 0.8]; Old encoding in row 0"},
	{"Ann\x8ee;1;2+\r2019;15;6\r", "année=[2019] 1=[15] 2+=[6]; Old encoding in row 0"},
	{"A\x96o,n\n2019,5\n", "año=[2019] n=[5]; Old encoding in row 0"},

	// Marks on the last row, and rows that sum up.
	{"year,ssb\n2003,680\n2004,690\n(2005),(1500)\n", "Not a number in row 4"},
	{"Year,Catch\n2019,1500\n2020,1800\n*2021,2050\n", "year=[2019 2020 2021] catch=[1500 1800 2050]"},
	{"r\n1500\n1800\n2400 (provisional)\n", "r=[1500 1800]; Row left out in row 4"},
	{"year,r\n2019/20,1500\n2020/21,1800\n2021/22,2100\n\nGeometric mean,1783\n",
		"year=[2019/20 2020/21 2021/22] r=[1500 1800 2100]"},
	{"r\n1500\n1800\n2100\n5400\n", "r=[1500 1800 2100 5400]; Doubtful row in row 5"},
	{"year,n\n2001,5\n2002,6\n,11\n", "year=[2001 2002] n=[5 6]; Row left out in row 4"},
	{"year,n\n2001,5\n2002,6\nTotal,40\n", "year=[2001 2002] n=[5 6]; Row left out in row 4"},
	{"year,n\n,5*\n2002,6\n2003,7\n", "year=[2002 2003] n=[6 7]; Row left out in row 2"},
	{"year,n\n2001,5\nyear,n\n2002,6\n", "year=[2001 2002] n=[5 6]"},
	{"year,ssb\n2019,1500\n2020,1800\n* forecast,2050\n", "year=[2019 2020] ssb=[1500 1800]; Row left out in row 4"},
	{"year,n\n2019,15\n2020,18\n2021: 21 (provisional)\n", "year=[2019 2020] n=[15 18]; Row left out in row 4"},
	{"year n\n2019 15\n2020 18\n2021 no survey\n", "year=[2019 2020] n=[15 18]; Row left out in row 4"},
	{"year n\n2019 15\n2020 18\n1 Provisional data\n", "year=[2019 2020] n=[15 18]"},
	{"year,ssb\n2018,14\n2019,15\n\nyear,catch\n2020,18\n", "Not a number in row 5"},
	{"r\n150\n180\n210\n540\n100\n", "r=[150 180 210 540 100]; Doubtful row in row 5"},
	{"year;n;f\n2019;1.500;0,2\n2020;800;0,3\nTotal;2.300;\n", "year=[2019 2020] n=[1500 800] f=[0.2 0.3]"},
	{"year,age,n\n2001,1,10\n2001,2,5\n2001,all,15\n2002,1,9\n2002,2,4\n2002,all,20\n",
		"year=[2001 2001 2002 2002] age=[1 2 1 2] n=[10 5 9 4]; Row left out in row 7"},

	// Totals and statistics among the data.
	{"year,n\nTotal,930\n2019,410\n2020,520\n", "year=[2019 2020] n=[410 520]"},
	{"year,n\n2019,10\n2020,30\nmean,20\nsd,14\ncv,0.7\n",
		"year=[2019 2020] n=[10 30]; Row left out in row 5; Row left out in row 6"},
	{"zone,n\nNorth,410\nSouth,520\nOverall,931\n",
		"zone=[North South Overall] n=[410 520 931]; Doubtful row in row 4"},
	{"year,fleet,n\n2019,trawl,410\n2019,line,520\n2019,Total,930\n",
		"year=[2019 2019 2019] fleet=[trawl line Total] n=[410 520 930]; Doubtful row in row 4"},
	{"fleet,year,n\nAll,2019,9\nAll,2020,7\na,2019,4\na,2020,1\nb,2019,5\nb,2020,6\n",
		"fleet=[All All a a b b] year=[2019 2020 2019 2020 2019 2020] n=[9 7 4 1 5 6]; Doubtful row in row 2"},
	{"year,age,fleet,n\n2019,1,a,4\n2019,1,b,5\n2019,1,Total,9\n",
		"year=[2019 2019 2019] age=[1 1 1] fleet=[a b Total] n=[4 5 9]; Doubtful row in row 4"},
	{"year,kind,m\n2019,natural,0.2\n2019,total,0.5\n",
		"year=[2019 2019] kind=[natural total] m=[0.2 0.5]; Doubtful row in row 3"},
	{"zone,n\n4R,410\n4S,520\nGulf total,930\n3Ps,370\nTotal,1300\n",
		"zone=[4R 4S Gulf total 3Ps] n=[410 520 930 370]; Doubtful row in row 4"},
	{"what,2019,2020\nLandings,900,800\nDiscards,100,50\nTotal allowable catch,1000,1500\n",
		"what=[Landings Discards] 2019=[900 100] 2020=[800 50]; Row left out in row 4"},
	{"year,catch,tac\n2019,410,500\n2020,,\nTotal 2021,410,700\n",
		"year=[2019 2020] catch=[410 NaN] tac=[500 NaN]; Row left out in row 4"},
	{"run,n\na,10\nb,40\nc,70\nMax,70\nÉcart-type,30\n",
		"run=[a b c Max Écart-type] n=[10 40 70 70 30]; Doubtful row in row 5; Doubtful row in row 6"},
	{"year,n\n2019,41\n2020,52\nMax,52\n", "year=[2019 2020] n=[41 52]; Row left out in row 4"},
	{"run,n\na,10\nb,30\nc,80\nMédiane,30\n", "run=[a b c Médiane] n=[10 30 80 30]; Doubtful row in row 5"},
	{"name,x\nm,0.2\nh,0.8\nk,5\ncv,0.3\n", "name=[m h k cv] x=[0.2 0.8 5 0.3]"},

	// First rows that may be data, and headers that look like it.
	{"ssb,f\n-,-\n410,0.2\n520,0.3\n", "ssb=[NaN 410 520] f=[NaN 0.2 0.3]; Doubtful row in row 2"},
	{"f,r\n-,1000\n0.2,410\n0.3,520\n", "f=[NaN 0.2 0.3] r=[1000 410 520]; Doubtful row in row 2"},
	{"ssb,f\nNA,NA\n410,0.2\n520,0.3\n", "ssb=[NaN 410 520] f=[NaN 0.2 0.3]"},
	{"2019,n.d.\n2020,520\n2021,370\n", "2019=[2020 2021] n.d.=[520 370]; Doubtful header in row 1"},
	{"North,410*\nSouth,520\nWest,370\n", "north=[South West] 410*=[520 370]; Doubtful header in row 1"},
	{"year,10.5,11.5\n2019,410,520\n2020,41,52\n", "year=[2019 2020] 10.5=[410 41] 11.5=[520 52]"},
	{"Year,SSB,,\n,50%,2.5%,97.5%\n2019,410,300,500\n", "year=[2019] 50%=[410] 2.5%=[300] 97.5%=[500]"},
	{"R(age 1) Low High\n2019 15 10 20\n2020 16 11 21\n", "year=[2019 2020] r(age 1)=[15 16] low=[10 11] high=[20 21]"},

	// What programs print under a table.
	{"year,n\n2019,410\n2020,520\n(2 rows)\n", "year=[2019 2020] n=[410 520]"},
	{"year n\n2019 410\n2020 520\n [ reached 'max' / getOption(\"max.print\") -- omitted 40 rows ]\n",
		"year=[2019 2020] n=[410 520]; Row left out in row 4"},

	// Numbers that are unlike their column.
	{"year,catch,tac\n2019,410,900\n2020,1,520\n2021,370,950\n",
		"year=[2019 2020 2021] catch=[410 1 370] tac=[900 520 950]; Doubtful cells in row 3"},
	{"year,n\n2019,\"1,410\"\n2020,520\n2021,12.370\n",
		"year=[2019 2020 2021] n=[1410 520 12.37]; Ambiguous number in row 2"},
	{"age,n\n8,410\n9,520\n101,370\n", "age=[8 9 101] n=[410 520 370]; Doubtful row in row 4"},
	{"year,n\n2019,410\n2020,-999\n", "year=[2019 2020] n=[410 -999]; Code for a missing value in row 3"},
	{"year,n\n2019,1.410\n2020,2.520\n", "year=[2019 2020] n=[1.41 2.52]; Ambiguous number in row 2"},
	{"age,w\n1,\"98,125\"\n2,250\n", "age=[1 2] w=[98125 250]; Ambiguous number in row 2"},
	{"age,w,m\n1,1.410,0.2\n2,2.520,0.2\n", "age=[1 2] w=[1.41 2.52] m=[0.2 0.2]"},
	{"year,n\n2019,4.850.25\n2020,7.920.5\n", "year=[2019 2020] n=[4.850.25 7.920.5]; Not a number in row 2"},
	{"n\n1000 t\n520\n370\n", "n=[520 370]; Doubtful header in row 2"},

	// Subtotals without a label, and rows that only look like them.
	{"zone,n\n4R,410\n4S,520\nGulf,930\n3Ps,370\n3L,260\nEast,630\n",
		"zone=[4R 4S Gulf 3Ps 3L East] n=[410 520 930 370 260 630]; Doubtful row in row 4; Doubtful row in row 7"},
	{"run,tac\na,150\nb,300\nc,450\nd,600\n", "run=[a b c d] tac=[150 300 450 600]"},
	{"what,which,2023,2024\nSSB,Median,50,7\n,5th,20,3\n,95th,80,9\nCatch,Median,51,2\n,5th,49,1\n",
		"what=[SSB   Catch ] which=[Median 5th 95th Median 5th] 2023=[50 20 80 51 49] 2024=[7 3 9 2 1]"},

	// Quantities without a year.
	{"what,year,x\nssb,2020,520\nssb,2019,410\nfmsy,,0.3\n",
		"what=[ssb ssb fmsy] year=[2020 2019 NaN] x=[520 410 0.3]"},
	{"stock,year,n\ncod,2019,100\ncod,2020,200\nGesamt,,300\n",
		"stock=[cod cod Gesamt] year=[2019 2020 NaN] n=[100 200 300]; Doubtful row in row 4"},
	{"what,year,fleet,x\nc,2019,,9\nc,2019,1,4\nc,2020,,8\nc,2020,1,3\nb,2019,,7\nf,,,0.3\n",
		"what=[c c c c b f] year=[2019 2019 2020 2020 2019 NaN] fleet=[NaN 1 NaN 1 NaN NaN] x=[9 4 8 3 7 0.3]"},
	{"year,fleet,n\n2019,a,4\n,b,5\n2020,a,7\n", "Missing year in row 3"},

	// Years that cannot put the rows in order.
	{"year,r\n2019,15\n2020,18\n2019,15\n2020,18\n",
		"year=[2019 2020 2019 2020] r=[15 18 15 18]; Repeated year in row 4"},
	{"#_year fleet catch\n2019 1 1500\n2020 1 1800\n-9999 0 0\n",
		"_year=[2019 2020 -9999] fleet=[1 1 0] catch=[1500 1800 0]; Years out of order in row 4"},
	{"year,ssb\n98,630\n99,640\n00,650\n01,660\n",
		"year=[98 99 0 1] ssb=[630 640 650 660]; Years out of order in row 5"},
	{"year,n\n2019,1\n2020,2\n2012,3\n", "year=[2012 2019 2020] n=[3 1 2]; Rows out of order in row 4"},
	{"year,n\n2018/19,410\n2019/20,520\n2015-2020,777\n",
		"year=[2015-2020 2018/19 2019/20] n=[777 410 520]; Doubtful row in row 4; Rows out of order in row 4"},
	{"season,n\n2018/19,10\n2019/20,14\n2018/19-2019/20,12\n",
		"season=[2018/19 2019/20 2018/19-2019/20] n=[10 14 12]; Doubtful row in row 4"},
	{"year,n\n2015-2019,7\n2010-2014,4\n", "year=[2010-2014 2015-2019] n=[4 7]"},

	// What R and the assessment programs write.
	{"        n\nyear\n2019  410\n2020  520\n", "year=[2019 2020] n=[410 520]"},
	{"      n  w\nfleet\ntrawl 41 2\nline  52 3\n", "fleet=[trawl line] n=[41 52] w=[2 3]"},
	{"X1,year,2,3\n1,2019,15,6\n2,2020,18,7\n", "year=[2019 2020] 2=[15 18] 3=[6 7]"},
	{"# A tibble: 2 × 2\n   year   ssb\n  <dbl> <dbl>\n1  2019  1500\n2  2020  1800\n",
		"year=[2019 2020] ssb=[1500 1800]"},
	{"Year,R(age 1),Low,High,SSB,Low,High\n2019,15,10,20,500,400,600\n",
		"year=[2019] r(age 1)=[15] low_1=[10] high_1=[20] ssb=[500] low_2=[400] high_2=[600]"},
	{"R(age 1) Low High\n2019 15 10 20\n2020 16 11 21\n2021 17 12 22\n",
		"year=[2019 2020 2021] r(age 1)=[15 16 17] low=[10 11 12] high=[20 21 22]"},
	{"Year SSB (t)\n2019 1500\n2020 1800\n", "year=[2019 2020] ssb (t)=[1500 1800]"},
	{"Year,SSB,,,F\n,tonnes,97.5%,2.5%,Ages 2-4\n2019,5,6,4,0.2\n",
		"year=[2019] ssb=[5] ssb 97.5%=[6] ssb 2.5%=[4] f=[0.2]"},
	{"age,m,M \n1,2,3\n", "age=[1] m_1=[2] m_2=[3]"},
	{"Year,Recruitment,,,SSB,,,Catch\n,Age 1,High,Low,SSB,High,Low,\n,thousands,,,tonnes,,,tonnes\n" +
		"2019,15,20,10,500,600,400,9\n2020*,18,21,11,520,610,410,\n",
		"year=[2019 2020] recruitment=[15 18] recruitment high=[20 21] recruitment low=[10 11] ssb=[500 520] " +
			"ssb high=[600 610] ssb low=[400 410] catch=[9 NaN]"},
	{"Year,Age,,,Total\n,1,2,3+,\n2019,15,6,1,22\n2020,18,7,2,27\n",
		"year=[2019 2020] 1=[15 18] 2=[6 7] 3+=[1 2] total=[22 27]"},
	{",SSB,,Catch,\nYear,Mean,CV,Mean,CV\n2019,15,0.1,6,0.2\n",
		"year=[2019] ssb mean=[15] ssb cv=[0.1] catch mean=[6] catch cv=[0.2]"},
}

func TestTablesFromReports(t *testing.T) {
	for _, test := range reportTables {
		if got := outcome(test[0]); got != test[1] {
			t.Errorf("%q:\n got %s\nwant %s", test[0], got, test[1])
		}
	}
}

func TestQuantitiesOfAllAgesHaveNoAge(t *testing.T) {
	table := mustRead(t, `"","slot","age","year","season","data"
"1","catch.n",1,2019,"all",1500
"2","catch.n",2,2019,"all",620
"3","catch","all",2019,"all",2195
`, Options{})
	for i, slot := range table.Columns[0].Words {
		if table.Ages[i].Known != (slot == "catch.n") {
			t.Errorf("%s has the age %v", slot, table.Ages[i])
		}
	}
	if len(table.Rows) != 3 || len(table.Warnings) > 0 {
		t.Errorf("got %s, warnings %v", show(table), table.Warnings)
	}
}

func TestYearsInPlaceOfEffortAreReported(t *testing.T) {
	got := outcome("Surveys\n101\nIBTS\n2019 2020\n1 1 0.1 0.2\n1 2\n2019 1500 620\n2020 1800 700\n")
	if !strings.Contains(got, "Years in place of effort") {
		t.Error(got)
	}
}

func TestKeepRowsSettlesALowestoftWarning(t *testing.T) {
	const raw = "Surveys\n101\nIBTS\n2019 2020\n1 1 0.1 0.2\n1 2\n2019 1500 620\n2020 1800 700\n"
	if table := mustRead(t, raw, Options{KeepRows: []int{7}}); len(table.Warnings) > 0 {
		t.Error(table.Warnings[0].In("file"))
	}
}

func TestTroubleStaysInItsColumn(t *testing.T) {
	table, p := read([]byte("zone;year;w;x;n\n4;2019;0,5;1,234;7\n3M;2020;0.7;2,345;8\n"), Options{})
	if p != nil {
		t.Fatal(p.In("file"))
	}
	for _, c := range table.Columns {
		if sound := c.Name == "year" || c.Name == "n"; sound != (c.Fault == nil) {
			t.Errorf("%s has the fault %v", c.Name, c.Fault)
		}
	}
}
