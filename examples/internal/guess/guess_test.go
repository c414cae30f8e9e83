package guess_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/examples/internal/guess"
	"github.com/kleene/kleene/internal/check"
)

func ExampleGuesser_Readings() {
	for _, r := range (guess.Guesser{}).Readings("ab+ba") {
		fmt.Println(r.Description())
	}
	// Output:
	// a pattern of Go
	// textbook notation, where + is a union
}

// PCRE2 judges: on bytes for the text as it was pasted, and on characters for the exact one.
func TestAnExactTextFindsWhatPHPDoesAmongBytes(t *testing.T) {
	engines := check.NewEngines(t)
	pieces := rapid.SampledFrom(strings.Fields(`a / k . [^/] .* .+ .+? [^/]+ [^/]*? \W+ (.*) (?:[^/]+/)+ (?:a|[^a]*) (?=.+/) (?<=.) \b \B $ (?i) é .{2}`))
	texts := slices.Concat(check.Words("aé/", 3), []string{"K", "\u212a", "é😀/a"})
	exact := 0
	rapid.Check(t, func(t *rapid.T) {
		source := rapid.SampledFrom([]string{"^", ""}).Draw(t, "anchor") + strings.Join(rapid.SliceOfN(pieces, 1, 4).Draw(t, "pieces"), "")
		readings := guess.Guesser{}.Readings("'#" + source + "()#s'")
		text, err := readings[0][0].Exact()
		if err != nil {
			return
		}
		exact++
		want := engines.Ask(check.Question{Engine: "pcre-bytes", Pattern: readings[0][0].Source, Texts: texts})
		got := engines.Ask(check.Question{Engine: "pcre", Pattern: text, Texts: texts})
		for i, seen := range want.Texts {
			if fmt.Sprint(seen.All[:min(1, len(seen.All))]) != fmt.Sprint(got.Texts[i].All[:min(1, len(got.Texts[i].All))]) {
				t.Fatalf("on %q, %#q finds %v and %#q finds %v", texts[i], source, seen.All, text, got.Texts[i].All)
			}
		}
	})
	if exact == 0 {
		t.Error("none was exact")
	}
}

func TestAnExactTextHasTheClassesOfUCP(t *testing.T) {
	engines := check.NewEngines(t)
	texts := strings.Split("a|é|7|٣|_|-| |\u00a0|\u0085|\u180e|\u2028|²|aé|é-", "|")
	for _, source := range strings.Fields(`\d \D \w \W \s \S [\d-] [^\D] [^\w\s] [\s\S] [^\W_] [\W\d] [\S] a\b é\b a\B \Bé`) {
		text := check.Must(guess.Guesser{}.Readings("#^" + source + "#u")[0][0].Exact())(t)
		want := engines.Ask(check.Question{Engine: "pcre", Pattern: "(*UCP)^" + source, Texts: texts})
		if got := engines.Ask(check.Question{Engine: "pcre", Pattern: text, Texts: texts}); fmt.Sprint(got.Texts) != fmt.Sprint(want.Texts) {
			t.Errorf("%#q is not %#q", source, text)
		}
	}
}
