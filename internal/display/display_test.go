package display

import (
	"testing"

	"github.com/stockplan/stockplan/eval"
)

func measured(x float64, unit string, err float64) eval.Number {
	return eval.Number{X: x, Note: eval.Measure{Unit: unit, Error: err}}
}

func TestScalar(t *testing.T) {
	for want, v := range map[string]eval.Value{
		"2031": eval.Num(2031), "2,031 t": measured(2031.4, "t", 0), "-123,457": eval.Num(-123456.7), "0.1235": eval.Num(0.12346),
		"0.2": eval.Num(0.2), "0": eval.Num(0), "1000": eval.Num(999.99), "1.5e-07": eval.Num(1.5e-7), "none": eval.Null{},
		"0.512 ± 0.004": measured(0.5124, eval.Probability, 0.0035), `a\u001b[0m`: eval.Str("a\x1b[0m"),
	} {
		if got := Scalar(v); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestLayout(t *testing.T) {
	for want, v := range map[string]eval.Value{
		"x\n  0.05  1\n  0.1   2\n  a2    3\n  a10   4\n": eval.Map{"a10": eval.Num(4), "a2": eval.Num(3), "0.1": eval.Num(2), "0.05": eval.Num(1)},
		"x (t)\n  2030    950\n  2031  1,200\n":           eval.Map{"2030": measured(950.2, "t", 1), "2031": measured(1200, "t", 1)},
		// A column's large numbers must not round its small ones away.
		"x\n     value\n  a   3000\n  b    0.7\n": eval.Map{"a": eval.Map{"value": eval.Num(3000)}, "b": eval.Map{"value": eval.Num(0.7)}},
		"x\n  a  1\n\nx / b = [2, 3]\n":           eval.Map{"a": eval.Num(1), "b": eval.Nums([]int{2, 3})},
		"x = none  (not by 2050)\n":               eval.Null{Note: eval.Measure{Remark: "not by 2050"}},
	} {
		if got := Style(false).Text(Sections("x", v), ""); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}
