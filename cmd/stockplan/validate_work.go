package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/work"
)

// A workEstimate is what validate --work finds. Its seconds are of one core.
type workEstimate struct {
	Seconds      float64     `json:"seconds"`
	LargestPiece float64     `json:"largest_piece"`
	Blocks       []blockWork `json:"blocks"`
	// NotCounted are the blocks that wait for other work, before theirs is known.
	NotCounted []string `json:"not_counted"`
}

type blockWork struct {
	Block   string  `json:"block"`
	Pieces  int     `json:"pieces"`
	Seconds float64 `json:"seconds"`
}

func (l *loadedPlan) estimateWork(ctx context.Context) *workEstimate {
	run, pieces := work.Rehearse(ctx, l.Plan, l.options)
	estimate := &workEstimate{Blocks: []blockWork{}, NotCounted: []string{}}
	byNode := map[*eval.Node]blockWork{}
	for _, p := range pieces {
		sum := byNode[p.Block.Node]
		byNode[p.Block.Node] = blockWork{p.Block.Node.Address, sum.Pieces + 1, sum.Seconds + p.Seconds}
		estimate.Seconds += p.Seconds
		estimate.LargestPiece = max(estimate.LargestPiece, p.Seconds)
	}
	waiting := work.Waiting(run)
	for _, node := range l.Nodes {
		if sum, counted := byNode[node]; counted {
			estimate.Blocks = append(estimate.Blocks, sum)
		} else if slices.Contains(waiting, node) && work.CanBeSlow(node.Kind) {
			estimate.NotCounted = append(estimate.NotCounted, node.Address)
		}
	}
	return estimate
}

func (e *workEstimate) write(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "\nblock\tpieces\ton one core, roughly")
	pieces := 0
	for _, b := range e.Blocks {
		fmt.Fprintf(table, "%s\t%d\t%s\n", text.Printable(b.Block), b.Pieces, roughTime(b.Seconds))
		pieces += b.Pieces
	}
	fmt.Fprintf(table, "all\t%d\t%s\n", pieces, roughTime(e.Seconds))
	if e.LargestPiece >= 1 {
		fmt.Fprintf(table, "\nThe largest piece takes %s, so the most parts that can be kept busy is about %.0f.\n",
			roughTime(e.LargestPiece), math.Ceil(e.Seconds/e.LargestPiece))
	}
	if len(e.NotCounted) > 0 {
		fmt.Fprintf(table, "Not counted, since they wait for that work: %s.\n",
			text.Printable(strings.Join(e.NotCounted, ", ")))
	}
	return table.Flush()
}

func roughTime(seconds float64) string {
	switch {
	case seconds < 1:
		return "under 1 s"
	case seconds < 100:
		return fmt.Sprintf("%.0f s", seconds)
	case seconds < 100*60:
		return fmt.Sprintf("%.0f min", seconds/60)
	}
	return fmt.Sprintf("%.0f h", seconds/3600)
}
