package simulation

import (
	"errors"
	"fmt"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/numeral"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// A Level is a reference point of SSB: one number, or a value that each trajectory draws once. The zero value is no
// level.
type Level struct {
	SSB       float64 // the number, or the median of the draws
	Low, High float64 // 90% of the draws lie between these; both are 0 for a number
	draws     *levelDraws
}

type levelDraws struct {
	quantity    quantity.Quantity
	key         string // identifies the distribution in questions
	medianError float64
}

// mostDescribed is the number of trajectories from which a level's median and range are found, if there are so many.
const mostDescribed = 100_000

// LevelType takes a reference point in a range.
func LevelType(r quantity.Range) eval.Type[Level] {
	name := "a number" + r.Phrase + ", or a distribution that is drawn once a trajectory"
	return eval.Type[Level]{Name: name, Decode: func(c *eval.Context, v eval.Value) (Level, error) {
		switch v.(type) {
		case eval.List, eval.Map:
			return Level{}, fmt.Errorf("%w. A reference point cannot vary by year or by age", eval.Mismatch(name, v))
		}
		if _, isSeries := series.In(v); isSeries {
			return Level{}, fmt.Errorf("expected %s, but this is a series. For each draw's own SSB in some past "+
				"years, write mean_by_draw(assessment.NAME.ssb, [YEAR, …]). For one number, take its median(). "+
				"To compare two series, use probability() or first_year()", name)
		}
		warnOfLevelUnit(c, v)
		q, err := quantity.DecodeSingle(c, v, r, name)
		if err != nil {
			return Level{}, err
		}
		switch shape := q.Shape(); {
		case shape.Ages > 1:
			return Level{}, fmt.Errorf("a reference point cannot vary by age, but this has a value for each of "+
				"%d ages. Give one value, as with draws(table.NAME.COLUMN)", shape.Ages)
		case shape.ByYear:
			return Level{}, errors.New("a reference point cannot vary by year, but this has a new value each year. " +
				`Give each distribution in it per = "trajectory", or use draws()`)
		case !shape.ByTrajectory:
			x, err := r.Number().Decode(c, eval.Num(q.Mean(dist.Site{}, 0, 0)))
			return Level{SSB: x}, err
		}
		level := drawnLevel(c, q, fmt.Sprintf("%x", eval.Fingerprint(v)))
		if !(level.SSB > 0) {
			return Level{}, errors.New("this reference point is 0 in most trajectories. Give one that is above 0")
		}
		return level, nil
	}}
}

func drawnLevel(c *eval.Context, q quantity.Quantity, key string) Level {
	s := SettingsOf(c).Sampling
	sample := dist.Levels(q.Quantity, s.Seed, s.First, min(s.Count, mostDescribed))
	at, errs := stat.QuantilesWithErrors(sample, 0.05, 0.5, 0.95)
	return Level{SSB: at[1], Low: at[0], High: at[2], draws: &levelDraws{q, key, errs[1]}}
}

// Drawn gives the level's distribution, or nil if it is one number.
func (l Level) Drawn() dist.Quantity {
	if l.draws == nil {
		return nil
	}
	return l.draws.quantity.Quantity
}

// Times gives the level multiplied by a factor above 0, in each trajectory.
func (l Level) Times(factor float64) Level {
	scaled := Level{SSB: l.SSB * factor, Low: l.Low * factor, High: l.High * factor}
	if l.draws != nil {
		q := l.draws.quantity
		q.Quantity, _ = dist.Product(q.Quantity, dist.Constant(factor)) // a constant fits any ages
		scaled.draws = &levelDraws{q, fmt.Sprint(l.draws.key, " times ", factor), l.draws.medianError * factor}
	}
	return scaled
}

// SameAs reports whether two levels have the same median and range.
func (l Level) SameAs(other Level) bool {
	return l.SSB == other.SSB && l.Low == other.Low && l.High == other.High
}

// Key identifies the level in the key of a [Question].
func (l Level) Key() string {
	if l.draws == nil {
		return fmt.Sprint(l.SSB)
	}
	return l.draws.key
}

// Distribution gives a drawn level as a plan's value.
func (l Level) Distribution() eval.Value { return l.draws.quantity.Value() }

// Number gives the level as a finding. If it is drawn, that is its median, with a remark that says so.
func (l Level) Number(unit string) eval.Number {
	note := eval.Measure{Unit: unit}
	if l.draws != nil {
		note.Error = l.draws.medianError
		low := numeral.English.Short(l.Low, 4)
		high := numeral.English.Short(l.High, 4)
		note.Remark = phrase.Remark("median; 90%% from %v to %v", low, high)
	}
	return eval.Number{X: l.SSB, Note: note}
}

// WarnIfUnpaired warns if a level is made from a distribution that a valid model also draws, but on another stream.
// The plan then reads as if each trajectory had its own level, while that level is independent of its stock.
func WarnIfUnpaired(c *eval.Context, at hcl.Range, level dist.Quantity, model *project.Model) {
	if level == nil {
		return
	}
	warnOfMismatch(c, at, "A distribution here", formula.LevelMismatch(level, model.DrawnLevels()))
	if stream := model.DrawsApart(level); stream != "" {
		c.Warn(at, "Reference point drawn apart from the stock",
			"A distribution here is also used for %q, but each use has draws of its own. "+
				"To give both the same value in a trajectory, add an option such as stream = \"shared\" to the "+
				"distribution. For the unfished SSB of a steepness curve, use recruitment.NAME.b0.", stream)
	}
}

// warnOfMismatch warns if the subject's draws do not pair as they seem to with a model's own reference points.
func warnOfMismatch(c *eval.Context, at hcl.Range, subject string, mismatch formula.Mismatch) {
	const theirs = "the harvest rule's reference or caps_from"
	switch mismatch {
	case formula.SameApart:
		c.Warn(at, "Reference points drawn apart",
			"%s is also in %s, but at another place in a product or a sum, so it has other draws there. "+
				"To give it one value in a trajectory, add an option such as stream = \"b0\" to it.", subject, theirs)
	case formula.DifferentTogether:
		c.Warn(at, "Different distributions drawn together",
			"%s has the same random numbers as a different one in %s, so the two rise and fall together. "+
				"If they are independent, add an option such as stream = \"own\" to one of them. "+
				"If that is meant, give both the same stream.", subject, theirs)
	}
}
