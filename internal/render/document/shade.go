package document

import (
	"fmt"
	"image/color"
	"math"
)

// A Shade is the depth of a cell's background, from 0 for none to [Darkest]. It only repeats what the cell's number
// says, so a format without colour leaves it out.
type Shade int

// Darkest is the deepest shade. Text can still be read on it.
const Darkest Shade = 5

// ShadeAt gives the shade at a share of the way from the palest to the darkest.
func ShadeAt(share float64) Shade {
	return 1 + Shade(math.Round(min(max(share, 0), 1)*float64(Darkest-1)))
}

// Hex gives the colour as six hexadecimal digits.
func (s Shade) Hex() string {
	c := s.colour()
	return fmt.Sprintf("%02x%02x%02x", c.R, c.G, c.B)
}

// colour is of one hue in all shades, so they keep their order in grey.
func (s Shade) colour() color.NRGBA {
	rgb := [...]uint32{0xffffff, 0xf5f9fc, 0xe2eef7, 0xcde2f1, 0xb7d5eb, 0xa0c8e4}[s]
	return color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 0xff}
}
