package display

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
)

func measured(x float64, unit string, err float64) eval.Number {
	return eval.Number{X: x, Note: eval.Measure{Unit: unit, Error: err}}
}

type cellNote [2]string

func (c cellNote) Origin() string        { return "" }
func (c cellNote) AgeAndYear() [2]string { return c }

func atAges(year string, ages ...string) eval.List {
	return eval.ListFrom(ages, func(age string) eval.Number { return eval.Number{X: 1, Note: cellNote{age, year}} })
}

func TestScalar(t *testing.T) {
	for want, v := range map[string]eval.Value{
		"2031": eval.Num(2031), "2,031 t": measured(2031.4, "t", 0), "-123,457": eval.Num(-123456.7),
		"0.1235": eval.Num(0.12346),
		"0.2":    eval.Num(0.2), "0": eval.Num(0), "1000": eval.Num(999.99), "1.5e-07": eval.Num(1.5e-7),
		"none":          eval.Null{},
		"0.512 ± 0.004": measured(0.5124, eval.Probability, 0.0035), `a\u001b[0m`: eval.Str("a\x1b[0m"),
	} {
		if got := Scalar(v); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestLayout(t *testing.T) {
	for want, v := range map[string]eval.Value{
		"x\n  0.05  1\n  0.1   2\n  a2    3\n  a10   4\n": eval.Map{"a10": eval.Num(4), "a2": eval.Num(3),
			"0.1": eval.Num(2), "0.05": eval.Num(1)},
		"x (t)\n  2030    950\n  2031  1,200\n": eval.Map{"2030": measured(950.2, "t", 1),
			"2031": measured(1200, "t", 1)},
		// A column's large numbers must not round its small ones away.
		"x\n     value\n  a   3000\n  b    0.7\n": eval.Map{"a": eval.Map{"value": eval.Num(3000)},
			"b": eval.Map{"value": eval.Num(0.7)}},
		"x\n  a  1\n\nx / b = [2, 3]\n": eval.Map{"a": eval.Num(1), "b": eval.Nums([]int{2, 3})},
		"x = [1, 25593, 1200 t, \"a, b\"]\n": eval.List{eval.Num(1), eval.Num(25593), measured(1200, "t", 0),
			eval.Str("a, b")},
		"x\n        3  4\n  2016  1  1\n  2017  1  1\n": eval.List{atAges("2016", "3", "4"), atAges("2017", "3", "4")},
		"x\n     a\n  3  1\n  4  1\n":                   eval.Map{"a": atAges("", "3", "4")},
		// Labels that disagree would mislead.
		"x\n     0  1\n  0  1  1\n  1  1  1\n": eval.List{atAges("2016", "3", "4"), atAges("2016", "4", "5")},
		"x = none  (not by 2050)\n":            eval.Null{Note: eval.Measure{Remark: "not by 2050"}},
	} {
		if got := Style(false).Text(Sections("x", v), ""); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestRemarkStaysWithItsNumber(t *testing.T) {
	remarked := eval.Number{X: 2036, Note: eval.Measure{Remark: "or 2035"}}
	wide := eval.Str(strings.Repeat("w", pageWidth))
	for want, row := range map[string]eval.Map{
		" 2036  (or 2035)\n":       {"a": eval.Num(1), "b": remarked},
		" 2036  1  (a: or 2035)\n": {"a": remarked, "b": eval.Num(1)},
		" 2036  (or 2035)\n\n":     {"a": remarked, "b": wide},
	} {
		got := Style(false).Text(Sections("x", eval.Map{"row": row}), "")
		if !strings.Contains(got, want) || strings.Count(got, "2035") != 1 {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}
