package figure

import "image/color"

// A Style is a colour and a dash. The zero Style is solid blue.
type Style struct {
	Colour Colour
	Dash   Dash
}

// A Colour is one of Okabe and Ito's palette, which colour-blind readers can tell apart, or a neutral.
// Their yellow is left out because it is lost on white.
type Colour int

// The colours. Ink is nearly black.
const (
	Blue Colour = iota
	Vermilion
	Green
	Purple
	Orange
	Sky
	Ink
	Grey
)

// A Dash is a pattern for a line.
type Dash int

// The dashes.
const (
	Solid Dash = iota
	Dashed
	Dotted
	DashDot
	longDashed
	dashDotDot
)

// Nth gives the style of the i-th of several series, from 0. The first six differ in both colour and dash, so they can
// be told apart in grey.
func Nth(i int) Style {
	const colours, dashes = int(Ink), int(dashDotDot) + 1
	return Style{Colour(i % colours), Dash((i + i/colours) % dashes)}
}

// paint gives the colour at an opacity between 0 and 1.
func (c Colour) paint(opacity float64) color.NRGBA {
	rgb := [...]uint32{
		Blue: 0x0072b2, Vermilion: 0xd55e00, Green: 0x009e73, Purple: 0xcc79a7,
		Orange: 0xe69f00, Sky: 0x56b4e9, Ink: 0x1c2733, Grey: 0x5b6773,
	}[c]
	return color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: uint8(opacity * 255)}
}

func (d Dash) pattern() []float64 {
	return [...][]float64{
		Solid: nil, Dashed: {6, 4}, Dotted: {2, 3}, DashDot: {9, 3, 2, 3},
		longDashed: {14, 3}, dashDotDot: {7, 2, 2, 2, 2, 2},
	}[d]
}

// A pen strokes a path.
type pen struct {
	colour color.NRGBA
	width  float64
	dash   Dash
}

func (s Style) pen(width, opacity float64) pen { return pen{s.Colour.paint(opacity), width, s.Dash} }
