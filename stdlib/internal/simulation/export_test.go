package simulation

import (
	"testing"

	"github.com/stockplan/stockplan/stdlib/internal/formula"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

func TestAnExportHoldsOnlySoManyValues(t *testing.T) {
	sized := func(values int) series.Computed {
		return derivedSource{derivation: &derivation{Program: formula.Constant(1).Compile(), trajectories: values}}
	}
	half := sized(mostExported / 2)
	if held := fitTogether([]series.Computed{half, half, sized(1)}); len(held) != 2 {
		t.Errorf("%d sources are held, not the two that fit", len(held))
	}
	if held := fitTogether([]series.Computed{sized(mostExported + 1), half}); held != nil {
		t.Error("a source that is too large is held")
	}
}
