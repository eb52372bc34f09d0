// Package forecast declares projections, and the blocks that judge them: tmin, recovery, performance and indicator.
package forecast
