package figure

import "slices"

// A key is one entry of a legend: a label, and a sample of the mark drawn into a small box.
type key struct {
	label  string
	sample func(*Drawing, box)
}

// legend gives one key for each distinct label, in the order of first use.
func (f Figure) legend() []key {
	var keys []key
	for _, p := range f.Panels {
		for _, m := range p.Marks {
			for _, k := range m.legendKeys() {
				if printableLine(k.label) != "" && !slices.ContainsFunc(keys, func(o key) bool {
					return o.label == k.label
				}) {
					keys = append(keys, k)
				}
			}
		}
	}
	return keys
}

// legend writes the keys in rows above the panels, where they can hide no data.
func (d *Drawing) legend(keys []key) {
	const sampleWidth, sampleGap, keyGap = 22, 6, 16
	if len(keys) == 0 {
		return
	}
	face := labelFace()
	x := float64(margin)
	for _, k := range keys {
		lines := face.wrap(k.label, d.width-2*margin-sampleWidth-sampleGap, 2)
		width := sampleWidth + sampleGap + face.width(lines[0])
		if x > margin && (x+width > d.width-margin || len(lines) > 1) {
			x = margin
			d.height = d.height + face.leading() + 2
		}
		k.sample(d, box{x, d.height + 3, x + sampleWidth, d.height + 14})
		d.write(face, x+sampleWidth+sampleGap, d.height+face.size, lines[0])
		if len(lines) > 1 {
			d.height += face.leading()
			d.write(face, x+sampleWidth+sampleGap, d.height+face.size, lines[1])
			width = d.width
		}
		x += width + keyGap
	}
	d.height += face.leading() + 10
}

func lineKey(label string, p pen) key {
	return key{label, func(d *Drawing, b box) {
		middle := (b.top + b.bottom) / 2
		d.stroke(polyline(point(b.left, middle), point(b.right, middle)), p)
	}}
}

func uprightKey(label string, p pen) key {
	return key{label, func(d *Drawing, b box) {
		d.stroke(polyline(point(b.right-6, b.top-2), point(b.right-6, b.bottom+2)), p)
	}}
}

func patchKey(label string, c Colour, opacity float64) key {
	return key{label, func(d *Drawing, b box) { d.fill(polygon(b.corners()), c.paint(opacity)) }}
}

func dotKey(label string, c Colour, radius float64, open bool) key {
	return key{label, func(d *Drawing, b box) {
		d.dots(circle(point(b.right-radius-2, (b.top+b.bottom)/2), radius), c, open)
	}}
}
