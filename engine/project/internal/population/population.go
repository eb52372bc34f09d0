// Package population holds the fish of one block of trajectories: their numbers, mortality, spawning and recruitment.
// It knows a fleet only as an F and a selectivity. It allocates only while a simulation is being made.
package population

import (
	"fmt"
	"math/bits"

	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Biology is the schedules of a stock. Those that are optional are nil where they have no effect.
type Biology struct {
	FirstNumbers   *schedule.Schedule
	Weight         *schedule.Schedule // on 1 January
	MidYearWeight  *schedule.Schedule
	M              *schedule.Schedule // without predation
	SpawningOutput *schedule.Schedule // of a fish at spawning

	ProcessError                     *schedule.Schedule // optional; it has no value in the first year
	MBeforeSpawning, FBeforeSpawning *schedule.Schedule // optional
	FBeforeSpawningIsRandom          bool
	Predation                        *Predation // optional
}

// A Population is the numbers of fish at the start of a year, and what happens to them in that year.
type Population struct {
	Layout
	Biology
	Numbers   []vec.Lanes
	Mortality Mortality
	// SSBPerFish is the SSB that each fish at the start of the year would give, were there no fishing.
	SSBPerFish *schedule.Schedule

	maker             *schedule.Maker
	recruitment       Recruitment
	recruitsDependOnF bool               // in this year
	cohorts           []vec.Lanes        // see cohortsIn
	ssb               []vec.Lanes        // by year from the first
	unfishedSurvival  *schedule.Schedule // exp(−M)
	next              []vec.Lanes        // scratch
	size              vec.Lanes          // scratch for CloseYear
}

// New makes a population that follows the maker's clock for so many years.
func New(maker *schedule.Maker, layout *Layout, biology Biology, recruitment Recruitment, years int) *Population {
	p := &Population{
		Layout: *layout, Biology: biology, Numbers: layout.NewRows(), SSBPerFish: biology.SpawningOutput,
		maker: maker, recruitment: recruitment, ssb: make([]vec.Lanes, years), next: layout.NewRows(),
	}
	p.cohorts = make([]vec.Lanes, years+len(p.Numbers))
	natural := p.withPredation(p.M)
	p.Mortality = newMortality(layout, natural, p.FBeforeSpawning)
	if p.MBeforeSpawning != nil {
		p.SSBPerFish = maker.Times(p.SpawningOutput, p.survivalUnder(maker.Times(natural, p.MBeforeSpawning)))
	}
	return p
}

// survivalUnder is the schedule of exp(−rate).
func (p *Population) survivalUnder(rate *schedule.Schedule) *schedule.Schedule {
	return p.maker.Derive(func(dst []vec.Lanes) { vec.Survival(dst, rate.Rows) }, rate)
}

// Year is the present year.
func (p *Population) Year() int { return p.maker.Year }

// FirstYear is the year at which each block starts.
func (p *Population) FirstYear() int { return p.maker.Site.FirstYear }

// OpenYear moves the clock and the fish to 1 January of a year, in the block that starts at trajectory first. A block's
// years come in order. The recruits enter, unless they depend on the year's F.
func (p *Population) OpenYear(first, year int) {
	if year == p.FirstYear() {
		p.maker.MoveTo(first, year)
		p.Numbers = p.cohortsIn(year)
		copy(p.Numbers, p.FirstNumbers.Now())
		if p.recruitment.FirstYear == year {
			p.emptyFirstAge()
		}
	} else {
		p.growOlder() // before the clock moves, as it needs last year's mortality
		p.maker.MoveTo(first, year)
		if p.ProcessError != nil {
			p.scaleSurvivors(p.ProcessError.Now())
		}
	}
	p.addRecruits()
}

// CloseYear keeps the year's SSB, once the fleets have fished. It stops a stock that grows without bound, well before
// its numbers overflow.
func (p *Population) CloseYear() error {
	const limit = 1e100
	ssb := p.thisSSB()
	p.FishedSSB(ssb)
	vec.Add(&p.size, ssb, &p.Numbers[0])
	for row := p.Ages; row < len(p.Numbers); row += p.Ages {
		lanes.Add(&p.size, &p.Numbers[row])
	}
	if bits.OnesCount32(vec.Below(p.size[:], limit)) < vec.Width {
		return fmt.Errorf("the stock grows without bound, passing %g in %d", limit, p.Year())
	}
	return nil
}

func (p *Population) emptyFirstAge() {
	for row := 0; row < len(p.Numbers); row += p.Ages {
		p.Numbers[row] = vec.Lanes{}
	}
}

// growOlder moves the survivors to the start of the next year: N[a+1] = N[a] · survival[a]. A plus group keeps its own
// survivors too. The first age is left empty.
func (p *Population) growOlder() {
	survival := p.Mortality.Factors(p.Mortality.Survivors())
	for first := 0; p.Ages > 1 && first < len(p.Numbers); first += p.Ages {
		oldest := first + p.Ages - 1
		younger := p.Numbers[first:oldest]
		survival.Ages(first, oldest).Scale(younger, younger)
		if p.PlusGroup {
			plus := p.Numbers[oldest-1 : oldest]
			vec.MulAdd(plus, p.Numbers[oldest:], survival.Rows[oldest:], plus)
		}
	}
	p.Numbers = p.cohortsIn(p.Year() + 1)
	p.emptyFirstAge()
}

// cohortsIn gives the rows that hold the numbers at age in a year. A cohort keeps its row as it grows older, so that
// less memory passes through the processor's cache.
func (p *Population) cohortsIn(year int) []vec.Lanes {
	yearsLeft := len(p.ssb) - 1 - (year - p.FirstYear())
	return p.cohorts[yearsLeft:][:len(p.Numbers)]
}

// scaleSurvivors multiplies the numbers at every age but the first by that age's factor.
func (p *Population) scaleSurvivors(factor []vec.Lanes) {
	for row := 0; row < len(p.Numbers); row += p.Ages {
		older := p.Numbers[row+1 : row+p.Ages]
		vec.Mul(older, older, factor[row+1:])
	}
}
