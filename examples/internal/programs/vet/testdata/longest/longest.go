package longest

import "regexp"

var word = regexp.MustCompile(`a|ab`)

func init() { word.Longest() }
