package quantity_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// A stock of twelve ages in its steady state, and a second one started from the first's numbers at age.
const restarted = `
stock "first" {
  ages       = seq(1, 12)
  plus_group = false
  year       = 2030
  numbers    = [for a in seq(1, 12) : 1000 * exp(-0.4 * (a - 1))]
  weight     = seq(1, 12)
  maturity   = 1
}
mortality "m" { m = 0.4 }
recruitment "r" {
  constant { recruits = 1000 }
}
projection "first" {
  stock       = stock.first
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2035
}
locals {
  series = projection.first.numbers
  by_age = { for a, n in local.series : a => median(n[2035]) }
}
stock "later" {
  ages       = seq(1, 12)
  plus_group = false
  year       = 2035
  numbers    = %s
  weight     = seq(1, 12)
  maturity   = 1
}
projection "later" {
  stock       = stock.later
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2035
}
output "ssb" { value = median(projection.later.ssb[2035]) }`

func TestAgesInTheOrderOfTextAreRefused(t *testing.T) {
	for _, numbers := range []string{
		`[for n in local.series : median(n[2035])]`,
		`[for n in values(local.series) : 1.1 * median(n[2035])]`,
		`values(local.by_age)`,
		`[for x in values(local.by_age) : 2 * x]`,
		`[for a in keys(local.by_age) : local.by_age[a]]`,
		`concat([1000], [for a, x in local.by_age : x if a > 1])`,
		`[for x in local.by_age : lognormal({ mean = x, cv = 0.1 })]`,
		`lognormal({ mean = values(local.by_age), cv = 0.1 })`,
		`mean([values(local.by_age), values(local.by_age)])`,
		`draws([values(local.by_age), values(local.by_age)])`,
		`[for a in seq(1, 12) : zipmap(seq(1, 12), values(local.by_age))[a]]`,
	} {
		t.Run(numbers, func(t *testing.T) {
			plantest.Refused(t, fmt.Sprintf(restarted, numbers), "keys go in the order of text", "10, 11, 12, 2, 3")
		})
	}
}

func TestAgesInTheirOwnOrderAreTaken(t *testing.T) {
	ssb := 0.0
	for age := 1.0; age <= 12; age++ {
		ssb += age * 1000 * math.Exp(-0.4*(age-1))
	}
	for _, numbers := range []string{
		`[for a in seq(1, 12) : median(local.series[a][2035])]`,
		`[for a in sort([for key in keys(local.by_age) : tonumber(key)]) : local.by_age[a]]`,
		`[for a in seq(1, 12) : zipmap(keys(local.by_age), values(local.by_age))[a]]`,
	} {
		o := plantest.Text(t, fmt.Sprintf(restarted, numbers))
		o.Near(ssb, 1e-12, "ssb") // rounding only
		if o.Messages != "" {
			t.Errorf("%s warns:\n%s", numbers, o.Messages)
		}
	}
}

func TestKeysThatAreOtherAgesWarn(t *testing.T) {
	plantest.Text(t, `
stock "s" {
  ages       = [1, 2, 3]
  plus_group = false
  year       = 2030
  numbers    = values({ 2 = 300, 3 = 200, 4 = 100 })
  weight     = 1
  maturity   = 1
}`).Says("a map with the keys 2, 3, 4, and are taken for the ages 1")
}

func TestSetsOfMapsAreEqualInAnyOrder(t *testing.T) {
	plantest.Text(t, `
locals {
  a = [{ f = 0.2 }]
  b = [{ f = 0.1 }]
}
output "same" {
  value = [setunion(local.a, local.b) == setunion(local.b, local.a), toset(concat(local.a, local.b))[0].f]
}`,
	).Is("[true, 0.1]", "same")
}
