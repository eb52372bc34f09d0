package dist

// LeadingFactor gives the first distribution that q is made from, or q itself. That is the one which draws on the
// stream of q's site, so 0.4·x and x + 1 have the draws of x.
func LeadingFactor(q Quantity) Quantity {
	if made, ok := q.(composite); ok && !drawsItself(q) {
		for _, part := range made.parts() {
			if drawnFactors(part) > 0 {
				return LeadingFactor(part)
			}
		}
	}
	return q
}

// drawsItself reports whether q's parts are only its parameters.
func drawsItself(q Quantity) bool {
	_, ok := q.(*distribution)
	return ok
}
