package attr

// These limits are far beyond any real stock. They stop a mistake from using all the memory.
const (
	// MaxAge is the oldest age that a plan may name.
	MaxAge = 500
	// MaxYears is how far a projection may run past its first year.
	MaxYears = 2000
)
