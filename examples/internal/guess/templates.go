package guess

import (
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/read/glob"
)

// globSign is a star that begins a text or follows a separator, or one after a word that is no exercise.
var globSign = lint.Lazily(`(?:^|[/_-])\*|\*\.[a-z]\w*$|[e-w]\pL\pL\*$|\pL[e-w]\pL\*$|\pL\pL[e-w]\*$`)

// patternSign is what no glob has.
var patternSign = lint.Lazily(`\.[*?]`)

// asTemplates reads the texts as routes or as globs, or returns nil. Routes are sure, since few
// patterns look like one.
func asTemplates(texts []string) (r Reading, sure bool) {
	variables := 0
	for _, text := range texts {
		if pattern, count, isRoute := glob.Route(strings.TrimSpace(text)); isRoute {
			r = append(r, Input{Given: text, Source: pattern, Syntax: kleene.GoFullMatch, Description: "templates of routes"})
			variables += count
		}
	}
	if len(r) == len(texts) && variables > 0 {
		return r, true
	}
	if !slices.ContainsFunc(texts, func(text string) bool { return globSign().MatchString(strings.TrimSpace(text)) }) {
		return nil, false
	}
	r = nil
	for _, text := range texts {
		pattern, isGlob := glob.Pattern(strings.TrimSpace(text))
		if !isGlob || text[:min(1, len(text))] != "*" && patternSign().MatchString(text) {
			return nil, false
		}
		r = append(r, Input{Given: text, Source: pattern, Syntax: kleene.GoFullMatch, Description: "globs"})
	}
	return r, false
}

// Templates returns the texts as routes or globs, if they look like those, and otherwise nil.
func Templates(texts ...string) Reading {
	r, _ := asTemplates(texts)
	return r
}
