package ss3

import (
	"fmt"
	"math"
	"strings"
)

// An invented run is an illustrative stock, simulated season by season as the manual of SS3 describes, and printed in
// the layout of Report.sso. It has two sexes, ages 0 to 5, a trawl that discards and a line fishery.
type invented struct {
	old          bool // the layout of 3.24
	seasons      int
	pope         bool
	spawningTime float64 // years into the first season
	oneSex       bool
	femaleShare  float64 // of a one-sex stock's fish that count in SSB; 0 for all
	areas        int     // each fleet fishes in the area of its number, or else in the first
	moving       float64 // the share of the first area's fish that go to the second each year
	settleSeason int     // counted from 0
	function     int
	curve        func(depletion float64) float64 // recruits over R0
	parameters   string                          // of the curve, after R0
	pastF        float64
	forecast     int     // years
	growth       float64 // by which fecundity rises each year, as a share of the virgin one
	futureM      float64 // by which M is higher in the forecast, as a share; the report does not show it
	futureMFrom  int     // the first age with that M
	spr          string  // the basis of SPR
}

const (
	inventedAges, inventedFirst, inventedLast = 6, 2011, 2020
	inventedR0                                = 1000.0
)

func newInvented() invented {
	return invented{
		seasons: 1, areas: 1, pastF: 0.45, forecast: 4, spr: "(1-SPR)/(1-SPR_50%)",
		function: 3, parameters: "SR_BH_steep 0.7",
		curve: func(d float64) float64 { return 4 * 0.7 * d / (0.3 + 2.5*d) },
	}
}

var (
	inventedM        = [2]float64{0.2, 0.3}
	inventedWeight   = [2][inventedAges]float64{{0.05, 0.3, 0.8, 1.5, 2.2, 3.1}, {0.05, 0.25, 0.6, 1.1, 1.5, 1.9}}
	inventedMaturity = [inventedAges]float64{0, 0, 0.3, 0.8, 1, 1}
	inventedSelex    = [2][inventedAges]float64{{0.02, 0.2, 0.6, 0.9, 0.9, 0.8}, {0, 0.05, 0.2, 0.6, 1, 1}}
	inventedKept     = [2][inventedAges]float64{{0, 0.3, 0.8, 1, 1, 1}, {1, 1, 1, 1, 1, 1}}
)

// gear gives the rows of AGE_SELEX. Half of the discards die, and they are lighter than the fish that are kept.
func (run invented) gear(factor string, fleet, sex, season, age int) float64 {
	selected, kept := inventedSelex[fleet][age], inventedKept[fleet][age]
	weight := inventedWeight[sex][age] * (1.1 + 0.1*float64(season))
	return selected * map[string]float64{
		"sel_nums": 1, "sel*wt": weight * (kept + 0.8*(1-kept)),
		"sel*ret_nums": kept, "sel*ret*wt": kept * weight,
		"dead_nums": kept + 0.5*(1-kept), "dead*wt": weight * (kept + 0.5*0.8*(1-kept)),
	}[factor]
}

func (run invented) sexes() int { return map[bool]int{false: 2, true: 1}[run.oneSex] }

func (run invented) fecundity(year, age int) float64 {
	years := max(min(year, inventedLast+2)-inventedFirst, 0)
	return inventedMaturity[age] * inventedWeight[0][age] * (1 + run.growth*float64(years))
}

func (run invented) f(fleet, year, season int) float64 {
	if year < inventedFirst {
		return 0
	}
	level := run.pastF
	if year > inventedLast {
		level = 0.3 - 0.05*float64(year-inventedLast)
	}
	return level * []float64{0.7, 0.3}[fleet] * (1 + 0.5*float64(season*(1-2*fleet)))
}

// inventedFish are numbers by area, sex and age.
type inventedFish [2][2][inventedAges]float64

// inventedText collects the rows of the tables by year.
type inventedText struct{ series, numbers, recruits strings.Builder }

// year runs a year, prints it and gives its SSB. A B0 of 0 stands for virgin recruitment.
func (run invented) year(fish *inventedFish, year int, era string, b0 float64, out *inventedText) float64 {
	length := 1 / float64(run.seasons)
	var byArea [2]float64
	run.each(func(area, sex, age int) {
		if sex == 0 {
			z := inventedM[0] + run.killed(area, 0, age, year, 0)
			byArea[area] += fish[area][0][age] * run.fecundity(year, age) * math.Exp(-z*run.spawningTime) *
				map[bool]float64{true: 1, false: run.femaleShare}[run.femaleShare == 0]
		}
	})
	ssb, expected := byArea[0]+byArea[1], inventedR0
	if b0 > 0 {
		expected *= run.curve((ssb + 0.1) / b0)
	}
	recruits := expected * map[bool]float64{true: 1.2, false: 1}[year == inventedLast+2]
	fmt.Fprintf(&out.recruits, "%d %.6g %.6g %.6g _\n", year, ssb, expected, recruits)
	for season := range run.seasons {
		var biomass, dead, landed [2]float64
		run.each(func(area, sex, age int) {
			n := &fish[area][sex][age]
			if age == 0 && season == run.settleSeason {
				*n = recruits / float64(run.sexes()*run.areas)
			}
			if age == 0 {
				fmt.Fprintf(&out.numbers, "\n%d 1 %d 1 1 %[2]d %d %d B %s", area+1, sex+1, year, season+1, era)
			}
			fmt.Fprintf(&out.numbers, " %.6g", *n)
			biomass[area] += *n * inventedWeight[sex][age]
			m, killed := inventedM[sex], run.killed(area, sex, age, year, season)
			if year > inventedLast && age >= run.futureMFrom {
				m *= 1 + run.futureM
			}
			survival := math.Exp(-(m + killed) * length)
			exposed := *n * (1 - survival) / (m + killed)
			if run.pope {
				exposed, survival = *n*math.Exp(-m*length/2), math.Exp(-m*length)*(1-killed)
			}
			for fleet := range 2 {
				if area == fleet%run.areas {
					dead[fleet] += exposed * run.f(fleet, year, season) * run.gear("dead*wt", fleet, sex, season, age)
					landed[fleet] += exposed * run.f(fleet, year, season) *
						run.gear("sel*ret*wt", fleet, sex, season, age)
				}
			}
			*n *= survival
		})
		for area := range run.areas {
			spawned := map[bool]string{true: fmt.Sprintf("%.6g", byArea[area]), false: "_"}[season == 0]
			fmt.Fprintf(&out.series, "%d %d %s %d %.6g %s", area+1, year, era, season+1, biomass[area], spawned)
			for fleet := range 2 {
				here := map[bool]float64{true: 1}[area == fleet%run.areas]
				fmt.Fprintf(&out.series, " %.6g %.6g %.6g", here*dead[fleet], here*landed[fleet],
					here*run.f(fleet, year, season))
			}
			out.series.WriteString("\n")
		}
	}
	var older inventedFish
	run.each(func(area, sex, age int) {
		leaving := map[bool]float64{true: run.moving}[area == 0] * fish[area][sex][age]
		older[area][sex][min(age+1, inventedAges-1)] += fish[area][sex][age] - leaving
		older[1][sex][min(age+1, inventedAges-1)] += leaving
	})
	*fish = older
	return ssb
}

func (run invented) each(visit func(area, sex, age int)) {
	for area := range run.areas {
		for sex := range run.sexes() {
			for age := range inventedAges {
				visit(area, sex, age)
			}
		}
	}
}

func (run invented) killed(area, sex, age, year, season int) (sum float64) {
	for fleet := range 2 {
		if area == fleet%run.areas {
			sum += run.f(fleet, year, season) * run.gear("dead_nums", fleet, sex, season, age)
		}
	}
	return sum
}

// simulate gives the tables by year, B0, and the SSB of each year from the first.
func (run invented) simulate() (out *inventedText, b0 float64, ssb map[int]float64) {
	var fish inventedFish
	for range 200 { // to the virgin equilibrium
		run.year(&fish, inventedFirst-2, "VIRG", 0, &inventedText{})
	}
	out, ssb = &inventedText{}, map[int]float64{}
	b0 = run.year(&fish, inventedFirst-2, "VIRG", 0, out)
	for year := inventedFirst; year <= inventedLast+run.forecast; year++ {
		ssb[year] = run.year(&fish, year, map[bool]string{true: "TIME", false: "FORE"}[year <= inventedLast], b0, out)
	}
	return out, b0, ssb
}

const inventedLayout = `#V3.30.22.00;_illustrative

Y TIME_SERIES report:16
Y AGE_SELEX report:32

DEFINITIONS report:1
Season_Durations: %s
Spawn_timing_in_season: %g
Fleet fleet_type Fleet_name
1 1 1_Trawl
2 1 Hook&Line

PARAMETERS report:5
Num Label Value
1 FracFemale_GP_1 %g
2 SR_LN(R0) %.6g
3 %s
4 SR_sigmaR 0.5

DERIVED_QUANTITIES report:6
SPR_report_basis: %s
Label Value StdDev
SSB_Virgin %.6g 0

TIME_SERIES report:16
Area Yr Era Seas Bio_all SpawnBio dead(B):_1 retain(B):_1 %[8]s:_1 dead(B):_2 retain(B):_2 %[8]s:_2
%s
SPAWN_RECRUIT report:19 Function: %d
Yr SpawnBio exp_recr pred_recr dev
%s
AGE_SELEX report:32
Asel_is_age_selectivity_alone
Factor Fleet Yr Seas Sex Morph 0 1 2 3 4 5
%s
NUMBERS_AT_AGE report:35
Area Bio_Pattern Sex BirthSeas Platoon Morph Yr Seas Beg/Mid Era 0 1 2 3 4 5%s

Biology_at_age_in_endyr report:47
Seas Morph int_Age M Wt_Beg
%s
Dynamic_Bzero report:59
`

func (run invented) text() string {
	out, b0, _ := run.simulate()
	var selex, biology strings.Builder
	row := func(label string, value func(age int) float64) {
		selex.WriteString(label)
		for age := range inventedAges {
			fmt.Fprintf(&selex, " %.6g", value(age))
		}
		selex.WriteString("\n")
	}
	for year := inventedFirst; year <= inventedLast+run.forecast; year++ {
		row(fmt.Sprintf("Fecund NA %d 1 1 1", year), func(age int) float64 { return run.fecundity(year, age) })
	}
	for season := range run.seasons {
		for sex := range run.sexes() {
			for _, factor := range strings.Fields("sel_nums sel*wt sel*ret_nums sel*ret*wt dead_nums dead*wt") {
				for fleet := range 2 {
					row(fmt.Sprintf("%s %d %d %d %d %[5]d", factor, fleet+1, inventedLast+1, season+1, sex+1),
						func(age int) float64 { return run.gear(factor, fleet, sex, season, age) })
				}
			}
			for age, weight := range inventedWeight[sex] {
				fmt.Fprintln(&biology, season+1, sex+1, age, inventedM[sex], weight)
			}
		}
	}
	text := fmt.Sprintf(inventedLayout, strings.Repeat(fmt.Sprint(" ", 1/float64(run.seasons)), run.seasons),
		run.spawningTime, run.femaleShare, math.Log(inventedR0), strings.ReplaceAll(run.parameters, ", ", "\n3 "),
		run.spr, b0, map[bool]string{false: "F", true: "Hrate"}[run.pope], &out.series, run.function, &out.recruits,
		&selex, &out.numbers, &biology)
	if run.old {
		return oldLayout.Replace(text)
	}
	return text
}

var oldLayout = strings.NewReplacer(
	"#V3.30.22.00;_illustrative", "#V3.24U", "Y TIME_SERIES report:16\nY AGE_SELEX report:32\n", "",
	"Fleet fleet_type Fleet_name\n1 1 1_Trawl\n2 1 Hook&Line", "fleet_names: 1_Trawl Hook&Line",
	"Season_Durations:", "Season_Durations", "SPR_report", "SPR_ratio", "Label Value StdDev", " LABEL Value StdDev",
	"Yr SpawnBio", "year spawn_bio", "Factor Fleet Yr Seas Sex Morph", "factor fleet year seas gender morph",
	"Sex BirthSeas Platoon", "Gender BirthSeas SubMorph", "int_Age", "Age", "_endyr report:47", "_endyr_with_CV=f(LAA)",
	" report:16", "", " report:19", "", " report:1", "", " report:59", "", " report:5", "", " report:6", "",
	" report:32", "", " report:35", "", "\n", "\r\n",
)
