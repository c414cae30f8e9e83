package shop

import re "regexp"

var (
	price = re.MustCompile(digits + `\.[0-9][0-9]`)
	short = re.MustCompile(`\d`)
	posix = re.MustCompilePOSIX(`[0-9]`)
)

func quoted(pattern, text string) (bool, error) {
	re.MustCompile(pattern)
	price.MatchString("[0-9]")
	return re.MatchString(`\x60`, text)
}
