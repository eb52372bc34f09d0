package refit_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

// rounding allows for the last digits of some hundreds of operations.
const rounding = 1e-12

// The illustrative stock has ten ages, and thirty years of data that end in 2019.
const (
	ages      = 10
	firstYear = 1990
	nextYear  = 2020
	m         = 0.2
)

var (
	selectivity = []float64{0.1, 0.3, 0.6, 1, 1, 1, 1, 1, 1, 1}
	timings     = map[string]float64{"spring": 0.25, "autumn": 0.75}
)

func list(values []float64) string { return strings.ReplaceAll(fmt.Sprint(values), " ", ", ") }

// history writes the locals of a stock that was fished at an F of 0.35: its catches, its two surveys of catchability
// 0.01, and its numbers at the end. At a noise of 1 the catches have an SD of 0.1 and the surveys of 0.3, on the log
// scale, and the recruits of 0.4.
func history(noise float64) string {
	random := rand.New(rand.NewPCG(1, 2))
	errorOf := func(sd float64) float64 { return math.Exp(noise * sd * random.NormFloat64()) }
	numbers := make([]float64, ages)
	tables := map[string]string{}
	for year := firstYear - 200; year < nextYear; year++ {
		numbers[0] = 1000 * errorOf(0.4)
		rows := map[string][]float64{}
		older := make([]float64, ages)
		for age, n := range numbers {
			f := 0.35 * selectivity[age]
			z := f + m
			rows["catch"] = append(rows["catch"], n*f/z*(1-math.Exp(-z))*errorOf(0.1))
			for _, name := range []string{"spring", "autumn"} {
				rows[name] = append(rows[name], 0.01*n*math.Exp(-timings[name]*z)*errorOf(0.3))
			}
			older[min(age+1, ages-1)] += n * math.Exp(-z)
		}
		for name, row := range rows {
			if year >= firstYear {
				tables[name] += fmt.Sprintf("%d = %s, ", year, list(row))
			}
		}
		numbers = older
	}
	numbers[0] = 1000
	return fmt.Sprintf(`
locals {
  catch       = { %s }
  spring      = { %s }
  autumn      = { %s }
  numbers     = %s
  selectivity = %s
  ages        = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
  weight      = [0.2, 0.5, 1, 1.6, 2.3, 3, 3.7, 4.3, 4.8, 5.5]
  maturity    = [0, 0.1, 0.5, 0.9, 1, 1, 1, 1, 1, 1]
}`, tables["catch"], tables["spring"], tables["autumn"], list(numbers), list(selectivity))
}

// assessment writes an assessment block of the locals whose names end in suffix.
func assessment(name, suffix, method string) string {
	surveys := ""
	for _, survey := range []string{"spring", "autumn"} {
		if strings.Contains(method, "cohort_analysis") {
			break
		}
		surveys += fmt.Sprintf(`
  survey %[1]q {
    index  = local.%[1]s%[2]s
    timing = %[3]g
  }`, survey, suffix, timings[survey])
	}
	return fmt.Sprintf(`
assessment %q {
  catch_numbers = local.catch%s
  ages          = local.ages
  plus_group    = true
  fbar_ages     = [4, 5, 6, 7]
  weight        = local.weight
  maturity      = local.maturity
  m             = 0.2
  %s
  %s
}`, name, suffix, surveys, method)
}

// A plan is the illustrative stock under management. Each field is text for the block of its name.
type plan struct {
	noise                         float64
	trajectories                  int
	method                        string
	stock, projection, management string
	rest                          string
}

const (
	xsa      = "xsa {}"
	exactXSA = `xsa { catch_equation = "baranov" }`
	byRule   = "harvest_rule = harvest_rule.r"
	sampled  = "catch_at_age_error = lognormal({ mean = 1, cv = 0.1, age_rho = 0 })"
)

func (p plan) String() string {
	recruits := "1000"
	if p.noise > 0 {
		recruits = "lognormal({ median = 1000, sd_log = 0.4 })"
	}
	return history(p.noise) + assessment("x", "", p.method) + fmt.Sprintf(`
plan { trajectories = %d }
stock "s" {
  ages        = local.ages
  plus_group  = true
  year        = 2020
  numbers     = local.numbers
  weight      = local.weight
  maturity    = local.maturity
  selectivity = local.selectivity
  fbar_ages   = [4, 5, 6, 7]
  %s
}
mortality "m" { m = 0.2 }
recruitment "r" {
  constant { recruits = %s }
}
harvest_rule "r" {
  tier "all" {
    from = 0
    f    = 0.35
  }
}
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2027
  %s
  management {
    assessment = assessment.x
    %s
  }
}
%s
`, max(p.trajectories, 1), p.stock, recruits, p.projection, p.management, p.rest)
}
