// Package lazy compiles a pattern when it is first used, so that no program starts slower for it.
package lazy

import (
	"regexp"
	"sync"
)

// A Pattern returns the same Regexp each time.
type Pattern func() *regexp.Regexp

// Regexp returns a Pattern for a text that is known to compile.
func Regexp(text string) Pattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}
