package assessment

import (
	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
)

// A Setup is all that is needed to repeat an assessment on longer data.
type Setup struct {
	Data       *assess.Data
	Method     assess.Method
	MethodName string

	ZeroCatch          float64 // takes the place of a catch of 0
	RecentYears, Peels int
	MustConverge       bool
}

// SetupType takes an assessment block.
var SetupType = eval.Convert(eval.BlockOf[*assessment]("assessment"), "an assessment block",
	func(_ *eval.Context, a *assessment) (*Setup, error) {
		return &Setup{
			Data: a.data, Method: a.method, MethodName: a.methodName, ZeroCatch: a.zeroCatch,
			RecentYears: a.recentYears, Peels: a.peelCount, MustConverge: !a.allowUnconverged && !a.stopsEarly,
		}, nil
	})
