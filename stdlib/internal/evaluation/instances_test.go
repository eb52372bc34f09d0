package evaluation_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func TestOneWarningForAllInstances(t *testing.T) {
	plan := strings.NewReplacer("[0.5, 0]", "[1, 5000]", "f        = each.value", "catch = each.value").Replace(random)
	o := plantest.Text(t, plan+evaluating(`for_each = ["a", "b", "c"]`+"\n"+objective("x", nextSSB)))
	o.Says("Catch could not be taken", `Where each.key is "a". It also happens for "b", "c".`)
	if diags := o.Run.Diagnostics(); len(diags) != 1 {
		t.Errorf("there are %d warnings", len(diags))
	}
}

func TestOneWarningForACauseThatCellsShareWithAnotherBlock(t *testing.T) {
	plan := strings.NewReplacer("maturity    = [0, 1]", "maturity = 1", "recruitment.r\n",
		`each.key == "low" ? recruitment.now : recruitment.r`+"\n").Replace(certain)
	o := plantest.Text(t, plan+evaluating(objective("x", nextSSB))+`
recruitment "now" {
  lag = 0
  constant { recruits = 0 }
}
projection "p" {
  operating_model = operating_model.m["low"]
  until           = 2022
}`)
	o.Says("Mature first age")
	if diags := o.Run.Diagnostics(); len(diags) != 1 {
		t.Errorf("there are %d warnings", len(diags))
	}
}
