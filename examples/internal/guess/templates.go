package guess

import (
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/lazy"
	"github.com/kleene/kleene/internal/read/glob"
	"github.com/kleene/kleene/internal/wrapper"
)

// globSign is a star that begins a text or follows a separator, as in *.go and prod_*, or one after a word, as in
// img*. A word has a letter from e to w, since exercises keep to a to d and x to z.
var globSign = lazy.Regexp(`(?:^|[/_-])\*|\*\.[a-z]\w*$|[e-w]\pL\pL\*$|\pL[e-w]\pL\*$|\pL\pL[e-w]\*$`)

// patternSign is what no glob has.
var patternSign = lazy.Regexp(`\.[*?]`)

// namedVariable is what only a route has.
var namedVariable = lazy.Regexp(`/(?:\{[A-Za-z_]|:[A-Za-z_]|<\w)`)

// asRoutes reads the texts as templates of routes, quoted or not, or returns nil. Few patterns look
// like one. Where a variable has a name, some of the texts may be patterns.
func (g Guesser) asRoutes(texts []string) (r Reading) {
	variables, named, all := 0, false, true
	for _, text := range texts {
		path := strings.TrimSpace(text)
		if readings := wrapper.Readings(text); readings != nil && readings[0].Quoted() && !readings[0].Delimited {
			path = readings[0].Source
		}
		pattern, count, isRoute := glob.Route(path)
		r = append(r, Input{Given: text, Source: pattern, Syntax: kleene.GoFullMatch, Description: "templates of routes"})
		variables += count
		named = named || isRoute && namedVariable().MatchString(path)
		all = all && isRoute
	}
	if variables == 0 || !all && !named {
		return nil
	}
	for i, in := range r {
		if in.Source == "" {
			r[i] = g.asPatterns([]string{in.Given})[0][0]
		}
	}
	return r
}

// asGlobs reads the texts as globs, or returns nil.
func asGlobs(texts []string) (r Reading) {
	if !slices.ContainsFunc(texts, func(text string) bool { return globSign().MatchString(strings.TrimSpace(text)) }) {
		return nil
	}
	for _, text := range texts {
		pattern, isGlob := glob.Pattern(strings.TrimSpace(text))
		if !isGlob || !strings.HasPrefix(text, "*") && patternSign().MatchString(text) {
			return nil
		}
		r = append(r, Input{Given: text, Source: pattern, Syntax: kleene.GoFullMatch, Description: "globs"})
	}
	return r
}

// Templates returns the texts as routes or globs, if they look like those, and otherwise nil.
func Templates(texts ...string) Reading {
	if routes := (Guesser{Whole: true}).asRoutes(texts); routes != nil {
		return routes
	}
	return asGlobs(texts)
}
