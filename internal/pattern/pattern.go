// Package pattern compiles a regular expression when it is first used. One that is compiled as its package starts is
// paid for by every run, and start-up is a large part of a short one.
package pattern

import (
	"regexp"
	"sync"
)

// Lazy is [regexp.MustCompile], put off until the first call.
func Lazy(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
