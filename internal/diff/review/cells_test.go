package review

import (
	"strings"
	"sync/atomic"
	"testing"
)

var decision = cohort[:strings.Index(cohort, `projection "closed"`)] + `
operating_model "m" {
  for_each    = { base = 0.05, harsh = 0.1 }
  stock       = stock.cod
  mortality   = mortality.natural
  recruitment = recruitment.steady
  values      = { scale = each.value }
  first_f     = each.value
}
option "f" {
  for_each = { a = 0, b = 0.1, c = 0.2 }
  f        = each.value
}
evaluation "e" {
  models  = operating_model.m
  options = option.f
  until   = 2022
  objective "catch" {
    value   = mean(run.catch[2021])
    at_most = 400
  }
}
`

func TestADiffRunsOnlyTheCellsThatChanged(t *testing.T) {
	var finished atomic.Int64
	old := side(t, decision)
	new := side(t, decision, "c = 0.2", "c = 0.9")
	old.Options.Progress = func(label string, done, total int) {
		if label == "simulating" && done == total {
			finished.Add(1)
		}
	}
	new.Options.Progress = old.Options.Progress
	r := compare(t, old, new)
	if finished.Load() != 6+2 {
		t.Errorf("six cells, two of them changed, took %d simulations", finished.Load())
	}
	var addresses []string
	for _, row := range r.effectRows(r.effects) {
		addresses = append(addresses, strings.TrimPrefix(row.address, "evaluation.e."))
		if e := row.effect; e.isNumeric() && !(e.standardError > 0 && e.estimated) {
			t.Errorf("%s has no error", row.address)
		}
	}
	got, want := strings.Join(addresses, " "), "passes.c mean.c.catch value.c.base.catch value.c.harsh.catch"
	if got != want {
		t.Errorf("the rows are %s, want %s", got, want)
	}
	if verdict, _ := r.verdict(); !strings.HasSuffix(verdict, "1 option now fails.") {
		t.Errorf("the verdict is %q", verdict)
	}
}

func TestALoopVariableCalledOptionIsNotRenamed(t *testing.T) {
	plan := decision + `output "x" { value = [for option in [{ f = 1 }] : option.f] }`
	r := compare(t, side(t, plan),
		side(t, plan, `option "f"`, `option "g"`, "options = option.f", "options = option.g"))
	if len(r.edits) != 1 || len(r.effects) != 0 {
		t.Errorf("a rename makes %d edits and %d effects", len(r.edits), len(r.effects))
	}
}
