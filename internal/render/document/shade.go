package document

import "math"

// A Shade is the depth of a cell's background, from 0 for none to [Darkest]. It only repeats what the cell's number
// says, so a format without colour leaves it out.
type Shade int

// Darkest is the deepest shade. Text can still be read on it.
const Darkest Shade = 5

// ShadeAt gives the shade at a share of the way from the palest to the darkest.
func ShadeAt(share float64) Shade {
	return 1 + Shade(math.Round(min(max(share, 0), 1)*float64(Darkest-1)))
}

// Hex gives the colour as six hexadecimal digits. The shades are of one hue, so they keep their order in grey.
func (s Shade) Hex() string {
	return [...]string{"ffffff", "f5f9fc", "e2eef7", "cde2f1", "b7d5eb", "a0c8e4"}[s]
}
