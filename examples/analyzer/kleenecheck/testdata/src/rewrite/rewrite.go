package rewrite

import "regexp"

const kind = `(?:png|gif)`

var (
	number = regexp.MustCompile("^\\[[0-9]+\\]$") // want "rewrite: the pattern can be"
	slash  = regexp.MustCompile("(?:a)b")         // want "rewrite"
	image  = regexp.MustCompile(kind)
	file   = "name." + kind
)
