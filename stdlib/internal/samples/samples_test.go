package samples_test

import (
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func TestDataPreparation(t *testing.T) {
	o := plantest.Text(t, `
table "key" { file = "key.csv" }
table "catch" { file = "catch.csv" }
table "weight" { file = "weight.csv" }
locals {
  ogive = maturity_ogive(seq(1, 7), [0, 3, 21, 37, 28, 14, 5], [40, 55, 62, 48, 30, 14, 5])
}
output "from_table" { value = catch_at_age([30, 20, 50, 40], [40, 100, 0, 7], table.key) }
output "from_map" { value = catch_at_age([5, 10], [8, 6], { 5 = [1, 0], 10 = [1, 2] }) }
output "sop" { value = sum_of_products(table.catch, table.weight) }
output "one_sop" { value = sum_of_products([2, 3], [0.5, 2]) }
output "ogive" { value = local.ogive }
output "limits" { value = quantile(local.ogive.curves, [0.05, 0.95]) }`,
		"key.csv", "length,2,3,4+\n20,9,1,0\n30,0.25,0.5,0.25\n40,0,0,3\n",
		"catch.csv", "year,1,2\n2001,0,30\n2002,,\n2003,4,5\n", "weight.csv",
		"year,1,2\n2001,,0.5\n2002,1,1\n2003,1,2\n")
	o.Is("[100, 30, 17]", "from_table")
	o.Is("[10, 4]", "from_map")
	o.Is("15", "sop", "2001")
	o.Is("14", "sop", "2003")
	o.Is("7", "one_sop")
	// These are from R's glm.
	o.Near(3.389797, 1e-6, "ogive", "a50")
	o.Near(3.389797+1.644854*0.09968575, 1e-6, "ogive", "a50_high")
	o.Near(0.2498521, 1e-6, "ogive", "low", "2")
	o.Near(0.2498521, 0.02, "limits", "0", "2")
	o.Near(0.3946617, 0.02, "limits", "1", "2")
}

func TestDataPreparationRefuses(t *testing.T) {
	for call, says := range map[string]string{
		`catch_at_age([5, 7], [1, 2], { 5 = [1, 1] })`:          "none aged at that length",
		`catch_at_age([5], [1], { 5 = [1, 1], 6 = [1] })`:       "one value for each age",
		`catch_at_age([5], [1], { 5 = [2, -1] })`:               "below 0",
		`catch_at_age([5], [1], { short = [1, 1] })`:            `column "length"`,
		`catch_at_age([5], [1, 2], { 5 = [1, 1] })`:             "1 lengths but 2 numbers",
		`sum_of_products([1, 2], [1, 2, 3])`:                    "2 numbers but 3 weights",
		`sum_of_products({ 2001 = [1, 2] }, { 2002 = [1, 2] })`: "no weights for 2001",
		`maturity_ogive([1, 2, 3], [0, 0, 9], 9)`:               "overlap",
		`maturity_ogive([1, 2, 3], [1, 5, 10], 9)`:              "10 fish are mature of 9",
	} {
		plantest.Refused(t, `output "x" { value = `+call+` }`, says)
	}
}
