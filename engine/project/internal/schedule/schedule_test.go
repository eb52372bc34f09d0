package schedule

import (
	"testing"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

func twoAges() *Maker { return &Maker{Site: dist.Site{FirstYear: 2020, Ages: 2}, RowCount: 2} }

func TestArithmeticOnSchedules(t *testing.T) {
	m := twoAges()
	x := m.AtAge(dist.Fixed([]float64{2, 8}), "x")
	share := m.AtAge(dist.Fixed([]float64{0.25, 0.5}), "share")
	absent := m.AtAge(nil, "absent")
	total := m.Plus(m.Times(x, m.OneMinus(share)), x)
	m.MoveTo(0, 2020)
	if rows := total.Now(); rows[0][0] != 3.5 || rows[1][0] != 12 {
		t.Errorf("x·(1 − share) + x is %v and %v, want 3.5 and 12", rows[0][0], rows[1][0])
	}
	if m.Times(x, m.OneMinus(absent)) != x || m.Plus(x, absent) != x {
		t.Error("a quantity that is not given changes a product or a sum")
	}
	if got := m.Ageless(dist.Constant(7), "level").Value()[0]; got != 7 {
		t.Errorf("a constant of 7 is %v", got)
	}
}

func TestAScheduleIsComputedOnlyWhenReadAndOutOfDate(t *testing.T) {
	m := twoAges()
	var constant, yearly, derived, unread int
	count := func(calls *int) func([]vec.Lanes) { return func([]vec.Lanes) { *calls++ } }
	fixed := m.Derive(count(&constant), m.AtAge(dist.Constant(1), ""))
	changing := m.Derive(count(&derived), fixed, m.Yearly(count(&yearly)))
	m.Yearly(count(&unread))
	for year := 2020; year < 2023; year++ {
		m.MoveTo(0, year)
		changing.Now()
		changing.Now()
	}
	m.Invalidate()
	changing.Now()
	if got := [4]int{constant, yearly, derived, unread}; got != [4]int{1, 4, 4, 0} {
		t.Errorf("the constant, yearly, derived and unread schedules were computed %v times", got)
	}
}
