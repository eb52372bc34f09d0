package stdlib

const (
	maxAge   = 500
	maxYears = 2000 // of one projection
)
