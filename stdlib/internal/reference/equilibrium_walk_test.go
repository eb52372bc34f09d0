package reference_test

import (
	"fmt"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func TestAnEquilibriumWarnsOfAWalkThatNeverSettles(t *testing.T) {
	const plan = `
plan { trajectories = 32 }
stock "x" {
  ages        = [1, 2]
  plus_group  = true
  year        = 2020
  numbers     = 100
  weight      = [1, 9]
  maturity    = 1
  selectivity = 1
}
mortality "x" { m = %s }
recruitment "x" {
  constant { recruits = 100 }
  deviation = %s
}
equilibrium "x" {
  stock          = stock.x
  mortality      = mortality.x
  recruitment    = recruitment.x
  f              = seq(0, 1, 0.5)
  years          = 20
  average_last   = 5
  warn_unsettled = false
}
`
	const warning = "keeps spreading"
	const free = "random_walk({ start = 0.5, sd_log = 0.1 })"
	const bounded = "random_walk({ start = 0.5, sd_log = 0.1, clip = [0.2, 1] })"
	plantest.Text(t, fmt.Sprintf(plan, free, "1")).Says(warning)
	plantest.Text(t, fmt.Sprintf(plan, "0.5", free)).Says(warning)
	plantest.Text(t, fmt.Sprintf(plan, bounded, bounded)).SaysNothing()
}
