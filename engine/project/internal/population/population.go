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
		copy(p.Numbers, p.FirstNumbers.Now())
		if p.recruitment.FirstYear == year {
			p.emptyFirstAge()
		}
	} else {
		p.growOlder(p.Mortality.Survivors()) // before the clock moves, as this is last year's mortality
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
// Survivors too. The first age is left empty.
func (p *Population) growOlder(survival []vec.Lanes) {
	numbers, next := p.Numbers, p.next
	last := len(numbers) - 1
	vec.Mul(next[1:], numbers[:last], survival[:last]) // what this carries into the next group is emptied below
	for oldest := p.Ages - 1; p.PlusGroup && oldest <= last; oldest += p.Ages {
		plus := next[oldest : oldest+1]
		vec.MulAdd(plus, numbers[oldest:], survival[oldest:], plus)
	}
	p.Numbers, p.next = next, numbers
	p.emptyFirstAge()
}

// scaleSurvivors multiplies the numbers at every age but the first by that age's factor.
func (p *Population) scaleSurvivors(factor []vec.Lanes) {
	for row := 0; row < len(p.Numbers); row += p.Ages {
		older := p.Numbers[row+1 : row+p.Ages]
		vec.Mul(older, older, factor[row+1:])
	}
}
