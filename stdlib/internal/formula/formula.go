// Package formula is arithmetic within a trajectory. A [Formula] says how a series is made from others. It is compiled
// to a [Program], and a [Worker] runs that on one block of trajectories at a time.
package formula

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
)

// A Formula has a value in each of its years, in each trajectory. It is never changed once made.
type Formula struct {
	// Years rise. They are nil for a formula with one value, which goes with any year.
	Years []int

	key  Key
	size int // the number of its terms, counting each use of a shared one
	// compile adds the steps for one year's value, and gives the number of the last.
	compile func(c *compiler, year int) int
}

// A Key is the same only for formulas that give the same values.
type Key [sha256.Size]byte

// An Input is a series whose values come from outside, such as a projection's SSB. It must be comparable.
type Input interface {
	// Key is the same only for inputs with the same values.
	Key() string
}

// maxSize stops a plan from combining series over and over, until one block would take too long.
const maxSize = 20_000

// build makes a formula. Its description and its parts must together cover all that its values depend on.
func build(description string, years []int, parts []*Formula, compile func(*compiler, int) int) *Formula {
	f := &Formula{Years: years, size: 1, compile: compile}
	identity := fmt.Appendf(nil, "%q %d", description, years)
	for _, part := range parts {
		identity = append(identity, part.key[:]...)
		f.size = min(f.size+part.size, maxSize+1)
	}
	f.key = sha256.Sum256(identity)
	return f
}

// Read is the values of an input.
func Read(input Input, years []int) *Formula {
	return build("read "+input.Key(), years, nil, func(c *compiler, year int) int { return c.read(Cell{input, year}) })
}

// Constant is the same number in every trajectory.
func Constant(x float64) *Formula {
	return build(fmt.Sprint("constant ", x), nil, nil, func(c *compiler, _ int) int { return c.add(step{constant: x}) })
}

// Drawn is a distribution without ages that is drawn once a trajectory. The key identifies it.
func Drawn(q dist.Quantity, key string) *Formula {
	return build("drawn "+key, nil, nil, func(c *compiler, _ int) int { return c.add(step{drawn: q}) })
}

// ByYear has one formula without years for each of some rising years.
func ByYear(years []int, parts []*Formula) *Formula {
	return build("by year", years, parts, func(c *compiler, year int) int {
		return c.value(parts[slices.Index(years, year)], noYear)
	})
}

// InYear is the value in one of the formula's years.
func (f *Formula) InYear(year int) *Formula {
	return build(fmt.Sprint("in ", year), nil, []*Formula{f}, func(c *compiler, _ int) int { return c.value(f, year) })
}

// Lag is, in each year, the value of n years before. It has only the years for which there is such a value.
func (f *Formula) Lag(n int) (*Formula, error) {
	years := slices.DeleteFunc(slices.Clone(f.Years), func(year int) bool { return !f.has(year - n) })
	if len(years) == 0 {
		return nil, fmt.Errorf("this series runs %s, so a lag of %d years leaves nothing. Use a shorter lag",
			f.span(), n)
	}
	compile := func(c *compiler, year int) int { return c.value(f, year-n) }
	return build(fmt.Sprint("lag ", n), years, []*Formula{f}, compile), nil
}

// Over joins the values of some years, from the first to the last, by an operation of two arguments. The text names the
// result in messages.
func (f *Formula) Over(op *Operation, text string, years []int) (*Formula, error) {
	years = slices.Sorted(slices.Values(years))
	if len(years) == 0 {
		return nil, errors.New("give at least one year")
	}
	for i, year := range years {
		if !f.has(year) {
			return nil, fmt.Errorf("the series has no year %d. It runs %s", year, f.span())
		}
		if i > 0 && year == years[i-1] {
			return nil, fmt.Errorf("the year %d stands twice. Give each year once", year)
		}
	}
	return build(fmt.Sprint(op.name, " over ", years), nil, []*Formula{f}, func(c *compiler, _ int) int {
		result := c.value(f, years[0])
		for _, year := range years[1:] {
			result = c.add(step{op: op, args: []int{result, c.value(f, year)}, text: text, year: year})
		}
		return result
	}), nil
}

// Apply applies an operation in each year that all its arguments have. The text names the result in messages.
func Apply(op *Operation, text string, args ...*Formula) (*Formula, error) {
	years, err := commonYears(args)
	if err != nil {
		return nil, err
	}
	f := build(op.name, years, args, func(c *compiler, year int) int {
		s := step{op: op, text: text, year: year}
		for _, arg := range args {
			s.args = append(s.args, c.value(arg, year))
		}
		return c.add(s)
	})
	if f.size > maxSize {
		return nil, errors.New("this series is made of too many others. Build it in fewer steps")
	}
	return f, nil
}

func commonYears(args []*Formula) ([]int, error) {
	var common Formula
	for _, arg := range args {
		if common.Years == nil {
			common.Years = arg.Years
		} else if arg.Years != nil {
			both := slices.DeleteFunc(slices.Clone(common.Years), func(year int) bool { return !arg.has(year) })
			if len(both) == 0 {
				return nil, fmt.Errorf("these have no year in common: one runs %s, and another %s. "+
					"Pick a year of one, as in x[%d], which then goes with every year of the other",
					common.span(), arg.span(), arg.Years[len(arg.Years)-1])
			}
			common.Years = both
		}
	}
	return common.Years, nil
}

func (f *Formula) has(year int) bool {
	_, found := slices.BinarySearch(f.Years, year)
	return found
}

func (f *Formula) span() string {
	return fmt.Sprintf("from %d to %d", f.Years[0], f.Years[len(f.Years)-1])
}
