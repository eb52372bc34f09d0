package page

import "github.com/stockplan/stockplan/eval"

// NoteChances records whether a value that the report shows holds a probability.
func (c *Composer) NoteChances(v eval.Value) {
	switch v := v.(type) {
	case eval.List:
		for _, item := range v {
			c.NoteChances(item)
		}
	case eval.Map:
		for _, member := range v {
			c.NoteChances(member)
		}
	case eval.Number:
		c.showsChances = c.showsChances || eval.MeasureOf(v).Unit == eval.Probability
	}
}

// ShowsChances reports whether [Composer.NoteChances] has met a probability.
func (c *Composer) ShowsChances() bool { return c.showsChances }
