package inp_test

import (
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/importer/agepro/internal/inp"
)

func illustrative(t testing.TB) string {
	raw, err := os.ReadFile("testdata/illustrative.inp")
	if err != nil {
		t.Fatal(err)
	}
	return string(raw)
}

func read(t *testing.T, text string) *inp.Input {
	t.Helper()
	in, err := inp.Read([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestFilesAsSaved(t *testing.T) {
	text := illustrative(t)
	want := read(t, text)
	if want.Trajectories() != 4 || want.Origin(inp.MeanWeight) != inp.SSBWeight ||
		want.Tables[inp.CatchWeight].Means[1][0][2] != 2.5 || want.Remarks != nil {
		t.Errorf("read %+v", want)
	}
	for name, saved := range map[string]string{
		"CRLF and trailing blanks": strings.ReplaceAll(text, "\n", "  \r\n"),
		"a byte-order mark":        "\ufeff" + text,
		"tabs and exponents":       strings.ReplaceAll(text, "0.2 0.8 2\n", "2E-1\t0.8\t\t2.0e0\n"),
		"no brackets":              strings.NewReplacer("[", "", "]", "").Replace(text),
		"format 4.0":               strings.Replace(text, "4.25", "4.0", 1),
	} {
		if got := read(t, saved); !reflect.DeepEqual(got, want) {
			t.Errorf("with %s: read %+v", name, got)
		}
	}
}

func TestATruncatedFileNamesItsSection(t *testing.T) {
	text := illustrative(t)
	for cut := strings.Index(text, "[GENERAL]") + len("[GENERAL]"); cut < len(text); cut++ {
		head := text[:cut]
		section := text[:strings.LastIndexByte(text[:cut+1], ']')+1]
		section = section[strings.LastIndexByte(section, '['):]
		in, err := inp.Read([]byte(head))
		said := fmt.Sprint(err)
		if err == nil {
			if strings.HasSuffix(head, "\n") && text[cut] == '[' {
				continue // a whole file, without some optional sections
			}
			said = fmt.Sprint(in.Remarks)
		}
		if !strings.Contains(said, section) {
			t.Errorf("cut after %q, in %s: %s", head[cut-9:], section, said)
		}
	}
}

func TestMistakes(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"0.4 0.2 0.2", "0.4 0.2", "line 32: In [NATMORT], expected 3 values (the means at age), but found 2"},
		{"0.4 0.2 0.2", "0,4 0,2 0,2", "Use a decimal point"},
		{"0.4 0.2 0.2", "0.4 NaN 0.2", `"NaN" is not a usable number`},
		{"0.4 0.2 0.2\n", "", "line 33: In [NATMORT], expected the CVs at age, but the next section begins"},
		{"0 0.6 1", "0 60 100", "must be from 0 to 1, not 100"},
		{"-2 0", "-3 0", "In [MEAN_WEIGHT], the source must be a whole number from -2 to 1"},
		{"5 20", "9 20", "model 9 has been withdrawn"},
		{"2020 2023", "2020 2019", "the last year must be"},
		{"VERSION 4.25", "VERSION 3.3", "Only version 4"},
		{"[GENERAL]", "[general]", "[GENERAL] must come before [STOCK_WEIGHT]"},
		{"[SCALE]", "[REBUILD]\n2022 10 0 50\n[SCALE]", "[REBUILD] has nothing to vary"},
		{"[SCALE]", "[PSTAR]\n1\n0.4\n0.3\n2030\n[SCALE]", "runs from 2020 to 2023"},
	} {
		_, err := inp.Read([]byte(strings.Replace(illustrative(t), c.old, c.new, 1)))
		if !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("with %q: %v, want %q", c.new, err, c.want)
		}
	}
}

func TestNothingIsDroppedInSilence(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"0.4 0.2 0.2", "0.4 0.2 0.2 0.1", `The rest is left out: "0.1"`},
		{"[SCALE]", "[MYSTERY]\n[SCALE]", `left out, as in AGEPRO: "[MYSTERY]"`},
		{"[SCALE]", "[BOUNDS]\n5 1\n[SCALE]", "This [BOUNDS] is left out"},
		{"2 2 2 1 7", "2 2 2 0 7", "[DISCARD] is left out"},
		{"0 1 2 0", "0 1 -1 0", "harvest -1 is read as 2"},
		{"3000 0 0 0.35", "3000 -1 -1 0.35", "A threshold below 0 is left out"},
		{"1 1000 1000\n", "1 1000 1000\n\x1a\n", "Ctrl-Z"},
		{"VERSION 4.25", "VERSION 5", `Version "5" is not known`},
	} {
		said := fmt.Sprint(read(t, strings.Replace(illustrative(t), c.old, c.new, 1)).Remarks)
		if !strings.Contains(said, c.want) {
			t.Errorf("with %q: %s, want %q", c.new, said, c.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(illustrative(f)))
	f.Add([]byte("1 2 3\n4 5 6\n"))
	f.Fuzz(func(t *testing.T, raw []byte) {
		_, inputErr := inp.Read(raw)
		_, drawsErr := inp.ReadDraws(raw, 3, 5, "draws")
		for _, err := range []error{inputErr, drawsErr} {
			if r, ok := errors.AsType[*inp.Remark](err); err != nil && (!ok || r.Line < 1 || r.Line > len(raw)+1) {
				t.Errorf("%v has no proper line", err)
			}
		}
	})
}
