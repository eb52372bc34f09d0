package figure

// Quadrants shade the four parts of a panel around a point, and draw the lines between them.
type Quadrants struct {
	X, Y                                       float64
	TopLeft, TopRight, BottomLeft, BottomRight Colour
}

// extend leaves room for all four parts.
func (q Quadrants) extend(x, y *span) {
	x.add(0.5*q.X, 1.5*q.X)
	y.add(0.5*q.Y, 1.5*q.Y)
}

func (q Quadrants) legendKeys() []key { return nil }

func (q Quadrants) draw(a area) {
	shade := func(part box, c Colour) { a.fill(polygon(part.corners()), c.paint(bandOpacity)) }
	x := a.pixelX(q.X)
	y := a.pixelY(q.Y)
	shade(box{a.left, a.top, x, y}, q.TopLeft)
	shade(box{x, a.top, a.right, y}, q.TopRight)
	shade(box{a.left, y, x, a.bottom}, q.BottomLeft)
	shade(box{x, y, a.right, a.bottom}, q.BottomRight)
	Level{Y: q.Y, Style: Style{Ink, Dashed}}.draw(a)
	Upright{X: q.X, Style: Style{Ink, Dashed}}.draw(a)
}
