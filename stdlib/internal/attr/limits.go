package attr

const (
	MaxAge   = 500
	MaxYears = 2000 // of one projection
)
