package simulation

import (
	"context"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// mostExported is the number of values that an export holds at one time. They take 64 MB.
const mostExported = 8 << 20

// An ExportedPart is some consecutive trajectories of one of an export's sources.
type ExportedPart struct {
	Source, First int         // both are counted from 0
	ByYear        [][]float64 // and then by trajectory; good only until the next part
}

// Export hands over every value of some sources, one source after another. It simulates again, on the same draws, once
// for as many sources as it can hold. A source that is too large to hold is simulated as it is handed over.
func Export(ctx context.Context, sources []series.Computed, emit func(ExportedPart) error) error {
	for next := 0; next < len(sources); {
		held := fitTogether(sources[next:])
		var err error
		if len(held) > 0 {
			err = exportTogether(ctx, held, next, emit)
		} else {
			err = exportInBlocks(ctx, sources[next], next, emit)
		}
		if err != nil {
			return err
		}
		next += max(len(held), 1)
	}
	return nil
}

// fitTogether gives the first few sources, as far as they are simulated and can be held.
func fitTogether(sources []series.Computed) (held []*derivation) {
	size := 0
	for _, source := range sources {
		d, isSimulated := source.(derivedSource)
		if !isSimulated {
			break
		}
		if size += d.Results() * d.trajectories; size > mostExported {
			break
		}
		held = append(held, d.derivation)
	}
	return held
}

func exportTogether(ctx context.Context, held []*derivation, firstSource int, emit func(ExportedPart) error) error {
	host := held[0].host
	joint, err := newJointRun(ctx, host, host.Sampling, nil, held, nil)
	if err != nil {
		return err
	}
	var table project.Table
	faults, err := joint.collect(ctx, &table)
	for i := 0; i < len(held) && err == nil; i++ {
		if faults[i] != nil {
			return faults[i]
		}
		err = emit(ExportedPart{Source: firstSource + i, ByYear: table.Values[i]})
	}
	return err
}

func exportInBlocks(ctx context.Context, source series.Computed, position int, emit func(ExportedPart) error) error {
	return source.Stream(ctx, func(first int, block *formula.Worker) error {
		return emit(ExportedPart{position, first, block.Results()})
	})
}
