//go:build amd64 && !purego

package vec

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"
)

// twins lists the versions of each kernel, in the order of paths.
var twins = map[string][3]any{
	"add":            {addGo, addAVX2, addAVX512},
	"subtract":       {subtractGo, subtractAVX2, subtractAVX512},
	"multiply":       {multiplyGo, multiplyAVX2, multiplyAVX512},
	"divide":         {divideGo, divideAVX2, divideAVX512},
	"addMultiple":    {addMultipleGo, addMultipleAVX2, addMultipleAVX512},
	"min":            {minGo, minAVX2, minAVX512},
	"max":            {maxGo, maxAVX2, maxAVX512},
	"less":           {lessGo, lessAVX2, lessAVX512},
	"choose":         {chooseGo, chooseAVX2, chooseAVX512},
	"tidy":           {tidyGo, tidyAVX2, tidyAVX512},
	"below":          {belowGo, belowAVX2, belowAVX512},
	"split":          {withoutLeftovers(splitGo), withoutLeftovers(splitAVX2), withoutLeftovers(splitAVX512)},
	"pickInBin":      {rising(pickInBinGo), rising(pickInBinAVX2), rising(pickInBinAVX512)},
	"copyAhead":      {copyAheadGo, copyAheadAVX2, copyAheadAVX512},
	"countBelow":     {countBelowGo, countBelowAVX2, countBelowAVX512},
	"sum":            {sumGo, sumAVX2, sumAVX512},
	"sumSquares":     {sumSquaresGo, sumSquaresAVX2, sumSquaresAVX512},
	"sumExcess":      {sumExcessGo, sumExcessAVX2, sumExcessAVX512},
	"mul":            {mulGo, mulAVX2, mulAVX512},
	"mulAdd":         {mulAddGo, mulAddAVX2, mulAddAVX512},
	"clamp":          {clampGo, clampAVX2, clampAVX512},
	"spread":         {spreadGo, spreadAVX2, spreadAVX512},
	"exp":            {expGo, expAVX2, expAVX512},
	"mulExp":         {mulExpGo, mulExpAVX2, mulExpAVX512},
	"log":            {logGo, logAVX2, logAVX512},
	"inner":          {innerGo, innerAVX2, innerAVX512},
	"lowerTimes":     {triangular(lowerTimesGo), triangular(lowerTimesAVX2), triangular(lowerTimesAVX512)},
	"upperTimes":     {triangular(upperTimesGo), triangular(upperTimesAVX2), triangular(upperTimesAVX512)},
	"usualExp":       {usualExpGo, usualExpAVX2, usualExpAVX512},
	"usualLog1p":     {usualLog1pGo, usualLog1pAVX2, usualLog1pAVX512},
	"uniform":        {uniformGo, uniformAVX2, uniformAVX512},
	"normalQuantile": {normalQuantileGo, normalQuantileAVX2, normalQuantileAVX512},
	"curve":          {curveGo, curveAVX2, curveAVX512},
	"dot":            {dotGo, dotAVX2, dotAVX512},
	"dot3":           {dot3Go, dot3AVX2, dot3AVX512},
	"mulShared":      {mulSharedGo, mulSharedAVX2, mulSharedAVX512},
	"dotShared":      {dotSharedGo, dotSharedAVX2, dotSharedAVX512},
	"dot3Shared":     {dot3SharedGo, dot3SharedAVX2, dot3SharedAVX512},
	"addScaled":      {addScaledGo, addScaledAVX2, addScaledAVX512},
	"peak":           {peakGo, peakAVX2, peakAVX512},
	"survival":       {survivalGo, survivalAVX2, survivalAVX512},
	"meanAlive":      {meanAliveGo, meanAliveAVX2, meanAliveAVX512},
	"yield":          {yieldGo, yieldAVX2, yieldAVX512},
	"offQuota":       {offQuotaGo, offQuotaAVX2, offQuotaAVX512},
	"shortOfQuota":   {shortOfQuotaGo, shortOfQuotaAVX2, shortOfQuotaAVX512},
	"quotaStep":      {quotaStepGo, quotaStepAVX2, quotaStepAVX512},
	"cauchyPick":     {cauchyPickGo, cauchyPickAVX2, cauchyPickAVX512},
}

// withoutLeftovers clears what a split leaves beyond its counts, in which the versions are free to differ.
func withoutLeftovers(split func(low, high, x []Lanes, pivot float64) int) any {
	return func(low, high, x []Lanes, pivot float64) int {
		count := split(low, high, x, pivot)
		clear(Flat(low)[count:])
		clear(Flat(high)[len(x)*Width-count:])
		return count
	}
}

// rising gives a pick what it needs: edges in order, one more bin than edges, and some values.
func rising(pick func(dst, x, u *Lanes, edges, starts, sizes, values []float64)) any {
	return func(dst, x, u, values *Lanes, edges, starts, sizes []float64) {
		slices.Sort(edges)
		pick(dst, x, u, edges, starts[:len(edges)+1], sizes[:len(edges)+1], values[:3])
	}
}

// triangular gives a product the largest triangle that some lanes can hold.
func triangular(times func(dst, rows, x []float64)) any {
	return func(dst, rows, x []Lanes) {
		n := 0
		for (n+1)*(n+2)/2 <= len(rows)*Width {
			n++
		}
		times(Flat(dst)[:n], Flat(rows), Flat(x)[:n])
	}
}

var paths = []struct {
	name      string
	available bool
}{{"portable", true}, {"AVX2", hasAVX2}, {"AVX-512", hasAVX512}}

// edgeCaseDraw draws ordinary numbers, numbers of any size, and those at which kernels change course.
func edgeCaseDraw(r *Rand) float64 {
	switch r.IntN(8) {
	case 0:
		edges := []float64{0, math.Copysign(0, -1), 0.5, 1, -1, 2, smallZ, SmallestDraw, 1 - SmallestDraw, 708.7,
			-708.7, -709, 710, 1e-310, math.Inf(1), math.Inf(-1)}
		return edges[r.IntN(len(edges))]
	case 1:
		return r.Normal() * math.Exp(10*r.Normal())
	case 2:
		return float64(r.IntN(3))
	}
	return r.Float64()
}

// arguments makes up a call of a kernel, and lists the lanes that it might write to.
func arguments(kernel any, ages int, draw func() float64) (args []reflect.Value, written [][]Lanes) {
	lanes := func(n int) []Lanes {
		x := make([]Lanes, n+1) // with one to spare, to catch a kernel that runs over
		for a := range x {
			for i := range x[a] {
				x[a][i] = draw()
			}
		}
		written = append(written, x)
		return x[:n]
	}
	for t := range reflect.TypeOf(kernel).Ins() {
		var arg any
		switch reflect.Zero(t).Interface().(type) {
		case []Lanes:
			arg = lanes(ages)
		case *Lanes:
			arg = &lanes(1)[0]
		case *Mask:
			mask := new(Mask)
			for i := range mask {
				mask.Set(i, draw() > 0.25)
			}
			arg = mask
		case []float64:
			arg = Flat(lanes(2))[:ages]
		case []cubic:
			arg = NewCurve(math.Sin, 0, 3, 1+ages).pieces
		case float64:
			arg = draw()
		case int:
			arg = Width * (int(math.Float64bits(draw())>>20%1e6) - 1000) // the year of a draw may be negative
		case *Key:
			arg = NewKey(math.Float64bits(draw()), "twins")
		case *quantileTable:
			arg = normalTable()
		}
		args = append(args, reflect.ValueOf(arg))
	}
	return args, written
}

// outcome calls a kernel, and gives the bits of all that it returned or might have written.
func outcome(kernel any, trial int) (bits []uint64) {
	r := NewRand(1, "twins", trial)
	args, written := arguments(kernel, trial%6, func() float64 { return edgeCaseDraw(r) })
	for _, result := range reflect.ValueOf(kernel).Call(args) {
		for _, c := range fmt.Sprint(result) {
			bits = append(bits, uint64(c))
		}
	}
	for _, lanes := range slices.Concat(written...) {
		for _, v := range lanes {
			if v != v {
				v = math.NaN()
			}
			bits = append(bits, math.Float64bits(v))
		}
	}
	return bits
}

func TestTwinsGiveTheSameBits(t *testing.T) {
	for i, path := range paths[1:] {
		t.Run(path.name, func(t *testing.T) {
			if !path.available {
				t.Skip("this processor cannot run it")
			}
			for name, versions := range twins {
				for trial := range 600 {
					if !slices.Equal(outcome(versions[0], trial), outcome(versions[i+1], trial)) {
						t.Errorf("%s differs from its portable version in trial %d", name, trial)
						break
					}
				}
			}
		})
	}
}

// The twins of mulExp take a short cut where all the exponents of an age are small, which random arguments never are.
func TestSmallExponentsGiveTheSameBits(t *testing.T) {
	r := NewRand(1, "small exponents", 0)
	scale, x, y := make([]Lanes, 500), make([]Lanes, 500), make([]Lanes, 500)
	for a := range x {
		x[a].Fill(float64(a) / 1000) // up to past ln(2)/2
		for i := range Width {
			scale[a][i], y[a][i] = r.Normal(), 2*r.Float64()-1
		}
		y[a][a%Width] = float64(a%3 - 1)
	}
	want, got := make([]Lanes, len(x)), make([]Lanes, len(x))
	mulExpGo(want, scale, x, y)
	for i, twin := range []func(_, _, _, _ []Lanes){mulExpAVX2, mulExpAVX512} {
		if path := paths[i+1]; path.available {
			twin(got, scale, x, y)
			if !slices.Equal(got, want) {
				t.Errorf("%s differs from the portable version", path.name)
			}
		}
	}
}

func BenchmarkTwins(b *testing.B) {
	const ages = 32
	for name, versions := range twins {
		for i, path := range paths {
			b.Run(name+"/"+path.name, func(b *testing.B) {
				if !path.available {
					b.Skip("this processor cannot run it")
				}
				args, _ := arguments(versions[i], ages, NewRand(1, name, 0).Float64)
				for b.Loop() {
					reflect.ValueOf(versions[i]).Call(args)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*ages*Width), "ns/cell")
			})
		}
	}
}
