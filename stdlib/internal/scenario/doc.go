// Package scenario makes the figures and tables in which a report compares scenarios. A scenario is a projection
// together with the recovery, performance and check blocks that judge it, or a tmin block by itself.
//
// The kinds in package forecast declare the offers that are made here. This package reads their blocks only through
// [Projection], [Performance] and [HasRecovery].
package scenario
