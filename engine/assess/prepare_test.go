package assess

import "testing"

// The expected values are from R's glm(family = binomial), with predict(se.fit = TRUE) and the delta method.
func TestOgiveAgreesWithR(t *testing.T) {
	o, err := FitOgive([]float64{1, 2, 3, 4, 5, 6, 7}, []float64{0, 3, 21, 37, 28, 14, 5},
		[]float64{40, 55, 62, 48, 30, 14, 5})
	if err != nil {
		t.Fatal(err)
	}
	a50, se := o.Midpoint()
	for what, pair := range map[string][2]float64{
		"intercept": {o.Level - o.Slope*o.Centre, -6.640327119}, "slope": {o.Slope, 1.958915699},
		"slope SE": {o.SlopeSE, 0.24432045343},
		"a50":      {a50, 3.38979728569}, "a50 SE": {se, 0.09968574598},
		"share": {o.Share(3), 0.3178695098}, "5%": {o.Limit(3, -1.644853627), 0.2498520576},
		"95%": {o.Limit(3, 1.644853627), 0.3946616902},
	} {
		expectNear(t, what, pair[0], pair[1], 1e-7)
	}
}

func TestOgivesWithoutAnEstimateAreRefused(t *testing.T) {
	for _, mature := range [][]float64{{0, 0, 9, 9}, {0, 4, 9, 9}, {0, 0, 0, 0}, {9, 9, 9, 9}, {8, 6, 3, 1},
		{4, 4, 4, 4}} {
		if o, err := FitOgive([]float64{1, 2, 3, 4}, mature, []float64{9, 9, 9, 9}); err == nil {
			t.Errorf("%v of 9 gave %+v", mature, o)
		}
	}
}
