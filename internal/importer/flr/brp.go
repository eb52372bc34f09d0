package flr

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/rdata"
	"github.com/stockplan/stockplan/internal/list"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// brp reads an FLBRP: one year's biology and selectivity, a curve, reference points, and totals of the history.
func (r *reader) brp() {
	s := r.stock
	m := r.plain(r.quant("m"))
	if r.Err() != nil {
		return
	}
	r.ages(m)
	atAge := func(slot string) []float64 {
		q := r.plain(r.like(m, slot, ageAxis))
		if r.Err() == nil && q.Dim[yearAxis] > 1 {
			r.Fail(q.source.Errorf("changes by year, and only an FLBRP with one year of biology can be imported"))
		}
		return build(m.Dim[ageAxis], func(age int) float64 { return q.at(cell{age: age}) })
	}
	constant := func(slot string) assessed.AtAge { return assessed.Constant(atAge(slot)...) }
	s.M, s.Weight, s.Maturity = constant("m"), constant("stock.wt"), constant("mat")
	s.FBeforeSpawning, s.MBeforeSpawning = constant("harvest.spwn"), constant("m.spwn")
	landed, discarded := atAge("landings.sel"), atAge("discards.sel")
	selectivity := build(len(landed), func(age int) float64 { return landed[age] + discarded[age] })
	s.Fleets = []assessed.Fleet{{
		F:      assessed.Constant(selectivity...),
		Weight: constant("landings.wt"),
		DiscardShare: assessed.Constant(build(len(landed), func(a int) float64 {
			return discarded[a] / selectivity[a]
		})...),
		DiscardWeight: constant("discards.wt"),
	}}
	if slices.ContainsFunc(atAge("bycatch.harvest"), positive) {
		r.Fail(r.Attr("bycatch.harvest").Errorf("is not 0, and an F of bycatch that stays fixed cannot be imported"))
	}
	r.brpHistory()
	if r.Err() != nil {
		return
	}
	r.brpNumbers(selectivity)
	r.unitsOf(r.quant("rec.obs"), r.quant("stock.wt"))
	points, err := r.Attr("refpts").Shaped(-1, -1, 1)
	if err != nil {
		r.Fail(err)
		return
	}
	r.brpPoints(points)
	r.brpCurve(points)
	s.Note("Prices, costs and availability are not imported.")
}

// plain refuses units and iterations.
func (r *reader) plain(q quant) quant {
	if r.Err() == nil && q.Dim[unitAxis]*q.Dim[iterationAxis] > 1 {
		r.Fail(q.source.Errorf("has several units or iterations, which can be imported only from an FLStock"))
	}
	return q
}

func (r *reader) brpHistory() {
	ssb := r.plain(r.quant("ssb.obs"))
	years := r.span(ssb, yearAxis, "years")
	if r.Err() != nil {
		return
	}
	count := years.Len()
	byYear := func(slot string) []float64 {
		q := r.plain(r.like(ssb, slot, yearAxis))
		return build(count, func(year int) float64 { return q.at(cell{year: year}) })
	}
	ssbs, fs := byYear("ssb.obs"), byYear("fbar.obs")
	for count > 0 && !known(ssbs[count-1]+fs[count-1]) {
		count--
	}
	if count == 0 {
		r.Fail(r.Errorf("has no year with ssb.obs and fbar.obs, so there is no stock to start from. " +
			"In R, make it from the assessed FLStock"))
	}
	if count < years.Len() {
		r.stock.Note("The years after %d are left out, since they lack ssb.obs or fbar.obs.", years.First+count-1)
	}
	landings, discards := byYear("landings.obs"), byYear("discards.obs")
	r.stock.History = assessed.History{
		FirstYear: years.First, SSB: ssbs[:count], F: fs[:count], Recruits: byYear("rec.obs"),
		Catch: build(count, func(year int) float64 { return landings[year] + discards[year] }),
		More:  []assessed.Column{{Name: "landings", Values: landings}, {Name: "discards", Values: discards}},
	}
}

// brpNumbers stands in for the numbers at age, which an FLBRP lacks. It follows the past recruits through the past
// Fs, and scales the survivors to the last SSB.
func (r *reader) brpNumbers(selectivity []float64) {
	s := r.stock
	h := s.History
	m := s.M.Rows[0]
	level := mean(selectivity[s.FbarAges.First-s.Ages.First:][:s.FbarAges.Len()])
	n := make([]float64, len(m))
	f := func(age, year int) float64 { return h.F[year] * selectivity[age] / level }
	// The first year is repeated before the history, which leaves the stock near that year's equilibrium.
	const yearsBefore = 200
	last := len(h.SSB) - 1
	for year := -yearsBefore; year < last; year++ {
		next := make([]float64, len(n)+1)
		for age := range n {
			next[age+1] = n[age] * portmath.Exp(-m[age]-f(age, max(year, 0)))
		}
		next[0] = h.Recruits[max(year+1, 0)]
		if s.PlusGroup {
			next[len(n)-1] += next[len(n)]
		}
		n = next[:len(n)]
	}
	ssb := sum(build(len(n), func(age int) float64 {
		before := float64(f(age, last)*s.FBeforeSpawning.Rows[0][age]) + float64(m[age]*s.MBeforeSpawning.Rows[0][age])
		return n[age] * portmath.Exp(-before) * s.Weight.Rows[0][age] * s.Maturity.Rows[0][age]
	}))
	scale := h.SSB[last] / ssb
	if !positive(scale) {
		r.Fail(r.Errorf("has gaps in rec.obs, fbar.obs or its biology, so its numbers at age cannot be worked out. " +
			"Import the FLStock instead"))
	}
	s.Numbers = assessed.Constant(list.Map(n, func(x float64) float64 { return x * scale })...)
	s.Note("An FLBRP has no assessed numbers at age. They are approximated from its past recruits and Fs, and then "+
		"multiplied by %.3f to give its last SSB, so the check of that SSB says nothing about them. "+
		"For advice, import the FLStock.", scale)
}

// brpPoints carries over the F and the SSB of each point, and checks the plan's biology against them.
func (r *reader) brpPoints(table rdata.Array) {
	s := r.stock
	at := func(point int, quantity string) float64 { return valueIn(table, point, quantity) }
	s.Points = assessed.Points{F: map[string]float64{}, SSB: map[string]float64{}}
	for i, label := range table.Labels[0] {
		name := strings.TrimPrefix(pointName(label), "f")
		s.Points.F["f"+name] = at(i, "harvest")
		switch name {
		case "crash":
		case "virgin":
			s.Points.SSB["b0"] = at(i, "ssb")
		case "msy":
			s.Points.SSB["bmsy"] = at(i, "ssb")
			r.checkPerRecruit(at(i, "harvest"), at(i, "ssb")/at(i, "rec"))
		default:
			s.Points.SSB["ssb_at_f"+name] = at(i, "ssb")
		}
	}
	s.Note("The reference points are the FLBRP's own, whose yield is the landings.")
}

func (r *reader) brpCurve(points rdata.Array) {
	var ssb, recruits []float64
	for i, label := range points.Labels[0] {
		if label != "crash" { // its SSB and recruits are only rounding errors
			ssb = append(ssb, valueIn(points, i, "ssb"))
			recruits = append(recruits, valueIn(points, i, "rec"))
		}
	}
	block := curveThrough(r.Attr("params"), ssb, recruits)
	switch {
	case block == "":
		r.stock.Note("The FLBRP's model of recruitment is not one that can be imported.")
	case !slices.ContainsFunc(recruits, func(x float64) bool { return positive(x) && x != 1 }):
		r.stock.Points.SSB = nil
		r.stock.Note("The FLBRP is per recruit, so its SSBs are not carried over.")
	default:
		r.stock.Recruitment = assessed.Recruitment{HCL: block, Description: "The FLBRP's curve, without noise"}
		r.stock.Note("Recruits follow the FLBRP's curve, without noise.")
	}
}

// valueIn is 0, which is no reference point, if the table lacks the quantity.
func valueIn(table rdata.Array, point int, quantity string) float64 {
	if column := slices.Index(table.Labels[1], quantity); column >= 0 {
		return table.At(point, column, 0)
	}
	return 0
}

func (r *reader) checkPerRecruit(fmsy, ssbPerRecruit float64) {
	if !positive(fmsy) || !positive(ssbPerRecruit) {
		return
	}
	hooks := &r.stock.Hooks
	hooks.Blocks = append(hooks.Blocks,
		write.Block("per_recruit", "source", "stock = stock.assessed", "mortality = mortality.assessed",
			"f = [0, local.source_f.fmsy]"),
		write.Block("check", "source_ssb_per_recruit",
			write.Set("condition", "abs(per_recruit.source.ssb[1] / "+write.Number(ssbPerRecruit)+" - 1) <= "+
				write.Number(assessed.Exact)),
			write.Set("message", write.Quoted("At Fmsy, SSB per recruit differs from the FLBRP's own."))))
}
