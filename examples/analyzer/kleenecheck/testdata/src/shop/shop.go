package shop

import (
	"regexp"

	fast "github.com/grafana/regexp"
)

const size = `\d+(M|Mi)` // want "dead-branch: the branch `Mi` is dead"

var (
	sizes  = regexp.MustCompile(size)
	name   = fast.MustCompile(`^[A-z]+$`)   // want "odd-range"
	tested = regexp.MustCompile(`\d*`)      // want "always-matches"
	found  = regexp.MustCompile(`\d*`)      // its matches are read, so it has a use
	quiet  = regexp.MustCompile(`^[A-z]+$`) //kleene:ignore odd-range the file format says so
	other  = regexp.MustCompile(`a$b`)      // want "never-matches"
	//kleene:ignore
	hushed = regexp.MustCompile(`a$b`)
	plain  = regexp.MustCompile(`[0-9]`)
)

func use(s string) (bool, string) {
	return tested.MatchString(s), found.FindString(s) + sizes.FindString(s)
}
