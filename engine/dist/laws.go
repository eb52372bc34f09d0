package dist

import (
	"math"

	"github.com/stockplan/stockplan/engine/dist/internal/law"
)

// lawOf gives what is known of q at one age in one year. A series that has a last residual is taken as stationary.
func lawOf(q Quantity, site Site, year, age int) law.Law {
	if columns, ok := Tabulate(q); ok {
		return law.Pick(columns[min(age, len(columns)-1)])
	}
	switch q := q.(type) {
	case fixed:
		return law.Certain(q.at(age))
	case *distribution:
		return q.law(site, year, age)
	case *atAges:
		return lawOf(q.at(age), site, year, 0)
	case *yearly:
		return lawOf(q.values[q.index(site, year)], site, year, age)
	case *byGroup:
		return lawOf(q.values[q.index(site)], site, year, age)
	case *resample:
		return law.Pick(q.column(age))
	case *transform:
		if q.log {
			return lawOf(q.of, site, year, age).Log()
		}
		return lawOf(q.of, site, year, age).Exp()
	case *onStream:
		return lawOf(q.Quantity, site, year, age)
	case *jointPart:
		return lawOf(q.whole, q.siteOfWhole(site), 0, q.place(age))
	case *walk:
		return q.law(site, year, age)
	case *pair:
		return q.law(lawOf(q.a, site, year, age), lawOf(q.b, site, year, age))
	case *average:
		return q.law(site, year, age)
	}
	return law.Law{}
}

func (d *distribution) law(site Site, year, age int) law.Law {
	centre := lawOf(d.first, site, year, age)
	first, firstCertain := centre.Number()
	second, secondCertain := lawOf(d.second, site, year, age).Number()
	limited := d.ClipSD > 0 || d.limits.clipAt(age) != everything() || d.limits.truncateAt(age) != everything()
	if !firstCertain || !secondCertain {
		if (d.family == NormalFamily || d.byMean) && !limited && (d.Stream == "" || drawsAlone(d.first)) {
			return law.Law{Mean: centre.Mean}
		}
		return law.Law{}
	}
	c := d.cell(first, second, age)
	exact := law.FromQuantile(func(below, above float64) float64 {
		if d.ClipSD == 0 && (below == 0 || above == 0) {
			end := d.support(age).clamp(math.Copysign(math.Inf(1), below-above))
			return d.limits.apply(d.value(c.location, c.scale, end), age)
		}
		return d.between(c, age, below, above)
	})
	switch {
	case c.scale == 0 || d.family == LognormalFamily && c.location == 0:
		return law.Certain(d.limits.apply(c.location, age))
	case limited:
		return exact
	case d.family == NormalFamily:
		return law.Normal(c.location, c.scale)
	case d.byMean:
		return law.Lognormal(c.location, first, c.scale)
	case d.family == LognormalFamily:
		return law.Lognormal(c.location, d.value(c.location, c.scale, c.scale/2), c.scale)
	}
	exact.Mean = law.Known(d.value(c.location, c.scale, d.standard(age).Mean()))
	exact.Variance = law.Known(c.scale * c.scale * d.standard(age).Variance())
	return exact
}

func (p *pair) law(a, b law.Law) law.Law {
	_, aCertain := a.Number()
	_, bCertain := b.Number()
	independent := aCertain || bCertain || drawsAlone(p.a) || drawsAlone(p.b)
	switch {
	case !independent:
		return law.Law{}
	case p.sum:
		return law.Sum(a, b)
	}
	return law.Product(a, b)
}

// law knows only the mean, since the years may be correlated.
func (a *average) law(site Site, year, age int) law.Law {
	sum := 0.0
	for back := range a.years {
		one := lawOf(a.of, site, year-back, age)
		if one.Mean == nil {
			return law.Law{}
		}
		sum += one.Mean()
	}
	if !a.Shape().ByTrajectory {
		return law.Certain(sum / float64(a.years))
	}
	return law.Law{Mean: law.Known(sum / float64(a.years))}
}

// law is known for a walk without limits, whose steps have parameters that are not random.
func (w *walk) law(site Site, year, age int) law.Law {
	if w.limits.clipAt(age) != everything() || w.stream != "" && !drawsAlone(w.start) {
		return law.Law{}
	}
	drift, variance := 0.0, 0.0
	for y := site.FirstYear + 1; y <= year; y++ {
		step := lawOf(w.step, site, y, age)
		if !step.IsNormal() {
			return law.Law{}
		}
		drift += step.Mean()
		variance += step.Variance()
	}
	start := lawOf(w.start, site, site.FirstYear, age)
	steps := law.Normal(drift, math.Sqrt(variance))
	if w.log {
		return law.Product(start, steps.Exp())
	}
	return law.Sum(start, steps)
}

// drawsAlone reports whether q is independent of whatever it is combined with: it reads no row that belongs to the
// trajectory, and names no stream.
func drawsAlone(q Quantity) bool {
	return !anyPart(q, func(part Quantity) bool {
		switch part := part.(type) {
		case *distribution:
			return part.Stream != ""
		case *resample:
			return part.stream != ""
		case *onStream:
			return true
		case fixed, composite:
			return false
		}
		return true
	})
}
