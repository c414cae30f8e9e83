package lazy

import "regexp"

func New(pattern string) func() *regexp.Regexp {
	return func() *regexp.Regexp { return regexp.MustCompile(pattern) }
}
