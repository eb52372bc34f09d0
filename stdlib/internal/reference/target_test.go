package reference_test

import (
	"math"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func TestTargetFromALimit(t *testing.T) {
	const z = -0.6744897501960817 // of a risk of 0.25
	o := plantest.Text(t, "target \"a\" {\n limit = 1000\n risk = 0.25\n sd_log = 0.2\n}\n target \"b\" {\n limit = "+
		"71970\n risk = 0.25\n log_cv = 0.0168\n}"+
		fixture.Showing("a = target.a.ssb, b = target.b.ssb, sd = target.b.sd_log"))
	o.Near(1000*math.Exp(-z*0.2), fixture.Exactly, "x", "a")
	dfo := math.Exp(math.Log(71970) / (1 + z*0.0168))
	o.Near(dfo, fixture.Exactly, "x", "b")
	o.Near(0.0168*math.Log(dfo), fixture.Exactly, "x", "sd")
	for attributes, says := range map[string]string{
		"limit = 1\n risk = 0.25\n log_cv = 0.02": "above 1",
		"limit = 9\n risk = 0.01\n log_cv = 0.5":  "give it as sd_log",
		"limit = 9\n sd_log = 0.2":                `Add "risk"`,
		"ssb = 9\n risk = 0.2":                    "Keep one",
	} {
		plantest.Refused(t, "target \"t\" {\n"+attributes+"\n}", says)
	}
}
