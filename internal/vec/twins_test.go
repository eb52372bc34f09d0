//go:build amd64 && !purego

package vec

import (
	"math"
	"reflect"
	"testing"
)

var twins = map[string][2]any{
	"mul": {mulGo, mulAVX2}, "mulAdd": {mulAddGo, mulAddAVX2}, "clamp": {clampGo, clampAVX2}, "spread": {spreadGo, spreadAVX2},
	"exp": {expGo, expAVX2}, "mulExp": {mulExpGo, mulExpAVX2}, "log": {logGo, logAVX2},
	"uniform": {uniformGo, uniformAVX2}, "normalQuantile": {normalQuantileGo, normalQuantileAVX2}, "curve": {curveGo, curveAVX2},
	"dot": {dotGo, dotAVX2}, "dot3": {dot3Go, dot3AVX2}, "addScaled": {addScaledGo, addScaledAVX2}, "peak": {peakGo, peakAVX2},
	"survival": {survivalGo, survivalAVX2}, "baranov": {baranovGo, baranovAVX2}, "quotaStep": {quotaStepGo, quotaStepAVX2},
	"cauchyPick": {cauchyPickGo, cauchyPickAVX2},
}

// awkward draws ordinary numbers, numbers of any size, and those at which kernels change course.
func awkward(r *Rand) float64 {
	switch r.IntN(8) {
	case 0:
		edges := []float64{0, math.Copysign(0, -1), 0.5, 1, -1, 2, smallZ, SmallestDraw, 1 - SmallestDraw, 708.7, -708.7, -709, 710, 1e-310, math.Inf(1), math.Inf(-1)}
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
		case []float64:
			arg = lanes(1)[0][:ages]
		case []cubic:
			arg = NewCurve(math.Sin, 0, 3, 1+ages).pieces
		case float64:
			arg = draw()
		case int:
			arg = Width * int(math.Float64bits(draw())>>20%1e6)
		case *Key:
			arg = NewKey(math.Float64bits(draw()), "twins")
		case *quantileTable:
			arg = normalTable()
		}
		args = append(args, reflect.ValueOf(arg))
	}
	return args, written
}

func TestTwinsGiveTheSameBits(t *testing.T) {
	if !hasAVX2 {
		t.Skip("this processor lacks AVX2 or FMA")
	}
	for name, pair := range twins {
		for trial := range 600 {
			var written [2][][]Lanes
			var results [2][]reflect.Value
			for i, kernel := range pair {
				r := NewRand(1, name, trial)
				var args []reflect.Value
				args, written[i] = arguments(kernel, trial%6, func() float64 { return awkward(r) })
				results[i] = reflect.ValueOf(kernel).Call(args)
			}
			if len(results[0]) > 0 && !results[0][0].Equal(results[1][0]) {
				t.Fatalf("%s returns %v in Go and %v in AVX2", name, results[0][0], results[1][0])
			}
			for arg := range written[0] {
				for a := range written[0][arg] {
					for i, want := range written[0][arg][a] {
						if got := written[1][arg][a][i]; math.Float64bits(got) != math.Float64bits(want) && (got == got || want == want) {
							t.Fatalf("%s, trial %d: argument %d holds %v after Go and %v after AVX2", name, trial, arg, want, got)
						}
					}
				}
			}
		}
	}
}

func BenchmarkTwins(b *testing.B) {
	const ages = 32
	for name, pair := range twins {
		for i, path := range []string{"portable", "avx2"} {
			b.Run(name+"/"+path, func(b *testing.B) {
				if path == "avx2" && !hasAVX2 {
					b.Skip("this processor lacks AVX2 or FMA")
				}
				args, _ := arguments(pair[i], ages, NewRand(1, name, 0).Float64)
				for b.Loop() {
					reflect.ValueOf(pair[i]).Call(args)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*ages*Width), "ns/cell")
			})
		}
	}
}
