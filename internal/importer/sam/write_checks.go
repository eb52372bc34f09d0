package sam

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// spreadTolerance is more than four standard errors of an SD from 1,000 trajectories.
const spreadTolerance = 0.1

// writeChecks compares the plan with the fit. The median of a sum of lognormals is not the sum of their medians, so
// the fit's figures are compared with one year at the estimates themselves.
func (w *writer) writeChecks() {
	f := w.fit
	w.Figures = []assessed.Figures{w.LastOf("ssb", f.history.SSB), w.LastOf("f", f.history.F)}
	if portmath.Finite(f.lastCatch) && f.lastCatch > 0 && f.hasLastCatchWeights() {
		w.Figures = append(w.Figures, w.LastOf("catch", []float64{f.lastCatch}))
	}
	for i := range w.Figures {
		w.Figures[i].Projection = "estimate"
	}
	w.Hooks.Blocks = []string{w.estimatedStock()}
	mortality := "mortality.assessed"
	if m, ok := w.fitted["m"]; ok {
		mortality = "mortality.estimate"
		w.Hooks.Blocks = append(w.Hooks.Blocks, write.Block("mortality", "estimate", write.Set("m", m)))
	}
	w.Hooks.Blocks = append(w.Hooks.Blocks, write.Block("projection", "estimate",
		write.Describe("The last assessed year at the estimates, for the checks"), "stock = stock.estimate",
		write.Set("mortality", mortality), "recruitment = recruitment.assessed", "f = local.last_f",
		"until = local.last_year"))
	if f.sdLogRecruits > 0 {
		w.Hooks.Blocks = append(w.Hooks.Blocks, spreadCheck())
	}
}

// hasLastCatchWeights reports whether the fit's last catch rests on weights of that year's own.
func (f *fit) hasLastCatchWeights() bool {
	weights := f.data("catchMeanWeight")
	return f.firstYearOf(weights)+weights.Dim()[0] > f.years.Last
}

// estimatedStock is the stock with nothing drawn, and with the biology that the fit used.
func (w *writer) estimatedStock() string {
	lines := []string{write.Describe("The stock at the estimates, with the biology that the fit used")}
	for _, name := range []string{
		"ages", "plus_group", "fbar_ages", "year", "weight", "maturity", "catch_weight", "f_before_spawning",
		"m_before_spawning",
	} {
		lines = append(lines, write.Set(name, cmp.Or(w.fitted[name], "stock.assessed."+name)))
	}
	var drawn []string
	for k := range w.fit.fleets {
		drawn = append(drawn, write.Call("median", w.drawnF(k)))
	}
	selectivity := drawn[0]
	if len(drawn) > 1 {
		selectivity = fmt.Sprintf("[for a, _ in stock.assessed.ages : %s[a]]", strings.Join(drawn, "[a] + "))
	}
	return write.Block("stock", "estimate",
		append(lines, "numbers = median(stock.assessed.numbers)", write.Set("selectivity", selectivity))...)
}

// spreadCheck goes by the recruits, since their SD in the fit is exact. Those of SSB and F are approximations.
func spreadCheck() string {
	const ours = "sd(log(projection.forecast.recruits[local.last_year]))"
	const theirs = "zipmap(table.history.year, table.history.recruits_sd_log)[local.last_year]"
	return write.Block("check", "source_spread",
		write.Set("condition",
			write.Join("(", "abs("+ours+" /", theirs+" - 1) <= "+write.Number(spreadTolerance), ")")),
		write.Set("message", write.Quoted("The spread of the last year's recruits differs from that of SAM. "+
			"With fewer than 1,000 trajectories, that can be chance.")))
}
