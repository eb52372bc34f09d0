package stdlib

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/answer"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// Results is what a run of a plan found.
type Results struct {
	Title        string
	Seed         uint64
	Trajectories int
	Findings     []eval.Row
	Outputs      eval.Map
	Descriptions map[string]string // of the outputs
	Checks       []Check
}

// A Check is the outcome of a check block: its Name, whether it Passed, its Message, and the Range of its condition.
type Check = answer.Check

// ResultsOf gathers the results of a run that had no errors.
func ResultsOf(run *eval.Run) Results {
	plan := simulation.SettingsOfRun(run)
	r := Results{
		Title: plan.Title, Seed: plan.Sampling.Seed, Trajectories: plan.Sampling.Count,
		Findings: run.Findings(), Outputs: eval.Map{}, Descriptions: map[string]string{},
	}
	for _, block := range run.Instances("") {
		if o, ok := eval.Native[answer.Output](block); ok {
			r.Outputs[block.Name()] = o.Value
			r.Descriptions[block.Name()] = block.Body.Description()
		} else if check, ok := eval.Native[Check](block); ok {
			r.Checks = append(r.Checks, check)
		}
	}
	return r
}

// Summary gives the findings as a run prints them. Where blocks of one kind are measured against different limits,
// years or probabilities, each row starts with its own.
func (r Results) Summary() []eval.Row { return page.WithTerms(r.Findings) }
