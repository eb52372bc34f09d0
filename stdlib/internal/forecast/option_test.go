package forecast_test

import (
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

const modelAndOption = `
	plan { trajectories = 50 }
	stock "s" {
		ages        = [1, 2, 3]
		plus_group  = true
		year        = 2020
		numbers     = [1000, 500, 200]
		weight      = [1, 2, 4]
		maturity    = [0, 0.5, 1]
		selectivity = [0.25, 0.5, 1]
	}
	mortality "m" { m = 0.2 }
	recruitment "r" {
		constant { recruits = 1000 }
		deviation = lognormal({ mean = 1, sd_log = 0.5 })
	}
	target "t" {
		ssb         = 5000
		probability = 0.5
	}
	operating_model "base" {
		stock       = stock.s
		mortality   = mortality.m
		recruitment = recruitment.r
		first_f     = 0.3
	}
	option "tac" {
		for_each = [100, 0.5]
		catch    = each.value
		max_f    = 2
		management { implementation_error = 1.5 }
	}
`

const parts = "stock = stock.s\n mortality = mortality.m\n recruitment = recruitment.r\n"

func TestAModelAndAnOptionStandForTheirAttributes(t *testing.T) {
	const model = "operating_model = operating_model.base\n"
	for _, tc := range []struct{ kind, short, long, both, result string }{
		{
			"projection", model + "option = option.tac[100]",
			parts + "first_f = 0.3\n catch = 100\n max_f = 2\n management { implementation_error = 1.5 }",
			"until = 2030", "mean(b.ssb)",
		},
		{"tmin", model, parts + "first_f = 0.3", "target = target.t", "b.probability"},
		{"equilibrium", model, parts, "f = [0, 0.2]\n years = 40\n average_last = 5", "b.yield"},
		{"per_recruit", model, "stock = stock.s\n mortality = mortality.m", "", "b.f01"},
	} {
		block := func(name, body string) string {
			return tc.kind + ` "` + name + "\" {\n" + body + "\n" + tc.both + "\n}\n"
		}
		o := plantest.Text(t, modelAndOption+block("short", tc.short)+block("long", tc.long)+`
			locals { results = [for b in values(`+tc.kind+`) : `+tc.result+`] }
			output "same" { value = local.results[0] == local.results[1] }
			output "year" { value = `+tc.kind+`.short.stock.year }`)
		o.Is("true", "same")
		o.Is("2020", "year")
	}
}

func TestAProjectionTakesItsModelAndOption(t *testing.T) {
	o := plantest.Text(t, modelAndOption+`
		projection "p" {
			operating_model = operating_model.base
			option          = option.tac["0.5"]
			until           = 2022
		}
		output "f" { value = median(projection.p.f) }
		output "catch" { value = median(projection.p.catch) }`)
	o.Near(0.3, 1e-12, "f", "2020")
	o.Near(0.5*1.5, 1e-9, "catch", "2021")
}

func TestBothOrNeitherIsRefused(t *testing.T) {
	const model = "operating_model = operating_model.base\n"
	for body, phrase := range map[string]string{
		"":                          `needs "stock", "mortality" and "recruitment". Or give "operating_model"`,
		"stock = stock.s":           `needs "mortality" and "recruitment"`,
		model + "stock = stock.s":   `takes "stock" from operating_model.base`,
		model + "first_f = 0.1":     `takes "first_f" from operating_model.base`,
		model + "first_catch = 10":  `With both "first_catch" and "first_f"`,
		"operating_model = stock.s": "an operating_model block",

		model + "option = option.tac[100]\n f = 0.1":        `takes "f" from option.tac["100"]`,
		model + "option = option.tac[100]\n management { }": `takes "management" from option.tac["100"]`,
		model + "option = option.tac":                       "Pick one",
	} {
		plantest.Refused(t, modelAndOption+"projection \"p\" {\n until = 2030\n"+body+"\n}", phrase)
	}
	plantest.Refused(t, "option \"o\" {\n f = 1\n catch = 1\n}", `This option sets both "f" and "catch"`)
}
