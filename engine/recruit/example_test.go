package recruit_test

import (
	"context"
	"fmt"
	"log"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/recruit"
)

// Depensatory is a Beverton-Holt curve that gives few recruits per spawner at a low SSB: R = a · S² / (b² + S²).
type Depensatory struct{ A, B dist.Quantity }

func (m Depensatory) Random() bool {
	return m.A.Shape().ByTrajectory || m.B.Shape().ByTrajectory
}

func (m Depensatory) Sampler(site dist.Site) recruit.Sampler {
	drawA := recruit.Parameter(m.A, site, "a")
	drawB := recruit.Parameter(m.B, site, "b")
	return func(recruits, ssb *dist.Lanes, first, year int) {
		a := drawA(first, year)
		b := drawB(first, year)
		for i, s := range ssb {
			// float64() rounds each product before it is added, so that every platform gives the same bits.
			recruits[i] = a[i] * s * s / (float64(b[i]*b[i]) + float64(s*s))
		}
	}
}

// A recruitment model of your own needs two methods. Here an illustrative stock has an SSB of 200, which gives
// 1000 · 200² / (100² + 200²) recruits.
func ExampleModel() {
	model := project.Model{
		Stock: project.Stock{
			FirstAge: 1, Ages: 1, Year: 2030,
			Numbers: dist.Constant(100), Weight: dist.Constant(2), Maturity: dist.Constant(1),
		},
		M:           dist.Constant(0.2),
		Recruitment: Depensatory{A: dist.Constant(1000), B: dist.Constant(100)},
		Lag:         1,
		Until:       2031,
	}
	wants := []project.Want{{Series: project.Series{Measure: project.Recruits}, Years: []int{2031}}}
	var table project.Table
	if err := model.Collect(context.Background(), project.Sampling{Count: 1}, wants, &table); err != nil {
		log.Fatal(err)
	}
	fmt.Println("recruits in 2031:", table.Values[0][0][0])
	// Output: recruits in 2031: 800
}
