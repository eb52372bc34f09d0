package evaluation_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func TestTheOrderOfModelsDoesNotPickTheRemark(t *testing.T) {
	const plan = `
stock "s" {
  ages        = [1]
  plus_group  = false
  year        = 2030
  numbers     = 100
  weight      = 1
  maturity    = 1
  selectivity = 1
}
mortality "m" { m = 0.2 }
recruitment "r" {
  constant { recruits = 100 }
}
operating_model "m" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
}
option "closed" { f = 0 }
evaluation "e" {
  models  = %s
  options = option.closed
  until   = 2032
  objective "year" { value = first_year(run.ssb > 1000, 0.5) }
}
output "year" { value = evaluation.e.mean.closed.year }`
	for _, models := range []string{
		"{ a = operating_model.m, b = operating_model.m }",
		"{ b = operating_model.m, a = operating_model.m }",
	} {
		remark := eval.MeasureOf(plantest.Text(t, fmt.Sprintf(plan, models)).Value("year")).Remark
		if !strings.HasPrefix(remark, "under a,") {
			t.Errorf("with %s the remark is %q", models, remark)
		}
	}
}
