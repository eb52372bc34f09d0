package formula

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Program is a formula written out as steps, each of which gives one number for each trajectory.
type Program struct {
	Key   Key
	Years []int  // those of the formula
	Cells []Cell // what it reads from outside
	// Levels are the reference points that its inputs draw. A distribution that is among them has the same draws here.
	Levels []dist.Quantity

	// steps writes them out again for each who needs them. An evaluation holds the programs of thousands of cells, and
	// runs a few at a time.
	steps     func() []step
	stepCount int
	random    []dist.Quantity
	results   []int // the step that gives each year's value
}

// A Cell is one year of an input.
type Cell struct {
	Input Input
	Year  int
}

// A step applies an operation to earlier steps, reads a cell, or draws. If it does none of these it is a constant.
type step struct {
	op   *Operation
	args []int
	text string // names the result in messages
	year int

	cell int // from 1, in Program.Cells

	drawn dist.Quantity

	constant float64
}

func (s step) isRandom() bool { return s.drawn != nil && s.drawn.Shape().ByTrajectory }

// noYear stands for the year of a formula that has none.
const noYear = math.MinInt

// Compile writes out the steps. A term that is used twice is computed once.
func (f *Formula) Compile() *Program {
	c := f.compiled()
	return &Program{
		Key: f.key, Years: f.Years, Cells: slices.Clone(c.cells), results: c.results,
		steps: func() []step { return f.compiled().steps }, stepCount: len(c.steps), random: randomIn(c.steps),
	}
}

func (f *Formula) compiled() *compiler {
	c := &compiler{done: map[term]int{}}
	years := f.Years
	if years == nil {
		years = []int{noYear}
	}
	for _, year := range years {
		c.results = append(c.results, c.value(f, year))
	}
	return c
}

// Results is the number of values that the program gives for each trajectory: one for each year, or one in all.
func (p *Program) Results() int { return len(p.results) }

// Distributions lists what the program draws from, leaving out what is the same in every trajectory.
func (p *Program) Distributions() []dist.Quantity { return slices.Clip(p.random) }

func randomIn(steps []step) (random []dist.Quantity) {
	for _, s := range steps {
		if s.isRandom() {
			random = append(random, s.drawn)
		}
	}
	return random
}

// WorkerBytes is about the memory that each worker takes.
func (p *Program) WorkerBytes() int64 { return int64(p.stepCount) * 8 * vec.Width }

// Substitute draws some cells from distributions, in place of reading them. The function gives nil for a cell that is
// still to be read. The distributions must need no stream, as [dist.Draws] needs none.
func (p *Program) Substitute(distributionOf func(Cell) dist.Quantity) {
	if !slices.ContainsFunc(p.Cells, func(cell Cell) bool { return distributionOf(cell) != nil }) {
		return
	}
	steps := p.steps()
	cells := p.Cells
	p.Cells = nil
	for i := range steps {
		s := &steps[i]
		if s.cell == 0 {
			continue
		}
		cell := cells[s.cell-1]
		*s = step{drawn: distributionOf(cell)}
		if s.drawn == nil {
			p.Cells = append(p.Cells, cell)
			s.cell = len(p.Cells)
		}
	}
	p.steps = func() []step { return steps }
	p.random = randomIn(steps)
}

type compiler struct {
	steps   []step
	cells   []Cell
	results []int
	done    map[term]int
}

// A term is one year of a formula.
type term struct {
	key  Key
	year int
}

// value gives the number of the step that has a formula's value in a year.
func (c *compiler) value(f *Formula, year int) int {
	if f.Years == nil {
		year = noYear
	}
	number, isDone := c.done[term{f.key, year}]
	if !isDone {
		number = f.compile(c, year)
		c.done[term{f.key, year}] = number
	}
	return number
}

func (c *compiler) add(s step) int {
	c.steps = append(c.steps, s)
	return len(c.steps) - 1
}

func (c *compiler) read(cell Cell) int {
	c.cells = append(c.cells, cell)
	return c.add(step{cell: len(c.cells)})
}
