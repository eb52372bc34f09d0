package forecast

import (
	"errors"
	"fmt"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// A year of recovery can meet its definition although the stock has not rebuilt. This file finds such years.

// An objection is a reason not to rely on a year of recovery.
type objection struct {
	remark   string // beside the year
	sentence string // in the warning
}

// objections lists the reasons not to rely on the year of an arrival.
func (r recovery) objections(c *eval.Context, a arrival) (objections []objection, err error) {
	if !a.reached() {
		return nil, nil
	}
	year := a.calendarYear()
	if year < r.fixedBefore {
		sentence := "That is in the fixed first years, which may fish the stock back under its target."
		if r.fixedBefore <= a.lastYear {
			sentence += fmt.Sprintf(" To count only the years after them, as Tmin does, set from = %d.", r.fixedBefore)
		}
		objections = append(objections, objection{phrase.Remark("in the fixed years"), sentence})
	}
	name, tmin, err := r.earliestTmin(c)
	switch {
	case name == "": // there is no Tmin to compare with
	case tmin.reached() && a.years < tmin.years:
		objections = append(objections, objection{phrase.Remark("before Tmin"), fmt.Sprintf(
			"That is before its Tmin: %s reaches it in %d. Check that the two have the same first years and timing.",
			name, tmin.firstYear+tmin.years)})
	case !tmin.reached() && year <= tmin.lastYear:
		objections = append(objections, objection{phrase.Remark("before Tmin"), fmt.Sprintf(
			"That is before its Tmin: %s does not reach it by %d. "+
				"Check that the two have the same first years and timing.",
			name, tmin.lastYear)})
	}
	if a.mostFallBack() {
		objections = append(objections, objection{phrase.Remark("then lost"), fmt.Sprintf(
			"It does not last: %s of the trajectories that reach the target fall back under it by %d (p_fall_back).",
			words.Percent(float64(a.fellBack)/float64(a.recovered)), a.followedTo)})
	}
	return objections, err
}

// earliestTmin finds the soonest of the plan's tmin blocks that have the recovery's population and target.
// The name is empty if there is none, and for a tmin itself.
func (r recovery) earliestTmin(c *eval.Context) (name string, earliest arrival, err error) {
	if r.isTmin {
		return "", arrival{}, nil
	}
	for _, block := range c.Instances("tmin") {
		t, ok := eval.Native[tmin](block)
		if !ok || t.parts != r.parts || !t.target.SameAs(r.target) {
			continue
		}
		a, arrivalErr := t.arrival(c)
		err = errors.Join(err, arrivalErr)
		if name == "" || a.reached() && (!earliest.reached() || a.years < earliest.years) {
			name = block.Address
			earliest = a
		}
	}
	return name, earliest, err
}

// yearWithObjections gives the year of an arrival for the findings, and warns of any objections to it.
func (r recovery) yearWithObjections(c *eval.Context, a arrival) (eval.Value, error) {
	objections, err := r.objections(c, a)
	if err != nil || objections == nil {
		return a.year(), err
	}
	var sentences []string
	for _, o := range objections {
		sentences = append(sentences, o.sentence)
	}
	year := a.calendarYear()
	c.Warn(c.Block().Body.Range, "Recovery that may mislead", "%s reaches its target in %d. %s",
		c.Block().Address, year, strings.Join(sentences, " "))
	note := eval.MeasureOf(a.year())
	note.Remark = joinRemarks(objections) + words.If(note.Remark == "", "", "; ") + note.Remark
	return eval.Number{X: float64(year), Note: note}, nil
}

// joinRemarks puts objections into the few words that stand beside a year.
func joinRemarks(objections []objection) string {
	var remarks []string
	for _, o := range objections {
		remarks = append(remarks, o.remark)
	}
	return strings.Join(remarks, "; ")
}
