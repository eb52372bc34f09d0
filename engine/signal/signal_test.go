package signal

import (
	"math"
	"math/rand/v2"
	"testing"
)

// An invented index with a gap in 2004. Expected values are from R 4.
var (
	years = []float64{1990, 1991, 1992, 1993, 1994, 1995, 1996, 1997, 1998, 1999, 2000, 2001, 2002, 2003, 2005, 2006,
		2007, 2008, 2009, 2010, 2011, 2012}
	index = []float64{23.5, 36.9, 39.6, 37, 44.5, 46.1, 62.7, 60.3, 72.8, 66.9, 69, 55.4, 51.3, 55.5, 39.1, 32.2, 36.9,
		39.6, 38.3, 51.1, 57.6, 66}
)

func agree(t *testing.T, got, want []float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("got %d values, want %d", len(got), len(want))
	}
	for i := range want {
		if !(math.Abs(got[i]/want[i]-1) < 1e-11) {
			t.Errorf("value %d is %.15g, want %.15g", i, got[i], want[i])
		}
	}
}

// predict(loess(y ~ x, span, degree, surface = "direct"), data.frame(x = c(1990, 1997, 2004, 2012, 2013)))
func TestLoessAgreesWithR(t *testing.T) {
	for _, c := range []struct {
		span   float64
		degree int
		want   []float64
	}{
		{0.3, 2, []float64{24.5423493924054, 65.4975198843087, 49.15, 66.1818661415421, 74.6259679718782}},
		{0.75, 2, []float64{23.4264787140313, 61.9222896604607, 43.7529863184009, 65.0009891309805, 75.6403824828292}},
		{0.4, 1, []float64{27.8191248395644, 61.9722279663082, 45.1314401573745, 64.2762486761870, 71.2980498440793}},
		{1.5, 2, []float64{28.2126488046778, 56.1791560452580, 52.5962737411408, 48.0603805983178, 47.9026512831257}},
		{0.5, 0, []float64{40.9664493093448, 60.5788896814906, 46.3274620463054, 47.0672317919292, 47.5125471166648}},
	} {
		var got []float64
		for _, x := range []float64{1990, 1997, 2004, 2012, 2013} {
			y, err := Loess{years, index, c.span, c.degree}.At(x)
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, y)
		}
		agree(t, got, c.want)
	}
}

func TestLoessRefusesTooSmallASpan(t *testing.T) {
	for _, span := range []float64{0.01, 0.05, 0.14} {
		if y, err := (Loess{years, index, span, 2}).At(1990); err == nil {
			t.Errorf("span %g gave %g", span, y)
		}
	}
}

// spec.pgram(y, taper = 0, detrend = FALSE, demean = TRUE, fast = FALSE)$spec
func TestPeriodogramAgreesWithR(t *testing.T) {
	s := Periodogram(index)
	agree(t, s.Power, []float64{610.08409362031205, 731.00867428056017, 87.35672795279548, 66.72419971491969,
		42.68594296630692,
		154.33928612790413, 16.03264337680343, 40.51428888795451, 66.25695572014573, 104.11082371593416,
		6.22227272727275})
	agree(t, []float64{s.Period()}, []float64{11})
}

func TestAutocorrelationAgreesWithR(t *testing.T) {
	agree(t, Autocorrelation(index, 5),
		[]float64{1, 0.672832338870768, 0.4603930068592287, 0.1814180826261288, -0.0918213000842397,
			-0.3689910244004345})
}

func TestAFlatSeriesHasNoStructure(t *testing.T) {
	flat := []float64{0.1, 0.1, 0.1}
	if Autocorrelation(flat, 2) != nil || Periodogram(flat).Power != nil {
		t.Error("found structure in a constant")
	}
}

func TestFishersTestRejectsWhiteNoiseAtItsLevel(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	const runs = 4000
	rejected := 0.0
	for range runs {
		noise := make([]float64, 30)
		for i := range noise {
			noise[i] = random.NormFloat64()
		}
		if Periodogram(noise).PValue() < 0.1 {
			rejected++
		}
	}
	if share := rejected / runs; math.Abs(share-0.1) > 3*math.Sqrt(0.1*0.9/runs) {
		t.Errorf("rejected %g of white noise at the 10%% level", share)
	}
}
