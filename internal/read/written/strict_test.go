package written_test

import (
	"strings"
	"testing"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/read/written"
)

func TestPCRECompilesWhatWeSayThatItDoes(t *testing.T) {
	engines := check.NewEngines(t)
	for _, c := range []struct {
		name, pattern string
		compiles      bool
	}{
		{"branches of two lengths", `(?<=a|bc)`, true},
		{"those in a group", `(?<=(?:a|bc))`, false},
		{"an option", `(?<=ab?)`, false},
		{"a fixed count", `(?<=(?:ab|cd){3})`, true},
		{"a varying lookahead within", `(?<=a(?=b+))`, true},
		{"a lookbehind in a condition", `(?(?<=ab?)c)`, false},
		{"the most branches", `(?<=a` + strings.Repeat("|a", 1999) + `)`, true},
		{"two more", `(?<=a|a` + strings.Repeat("|a", 2000) + `)`, false},
		{"a line break", `(?<=\R)`, false},
		{`\K in a lookahead`, `(?=a\K)`, false},
		{`\K beside one`, `(?=a)\K`, true},
		{"the longest name", `(?<` + strings.Repeat("n", 32) + `>a)`, true},
		{"a name that is a byte longer", `(?<` + strings.Repeat("n", 33) + `>a)`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			if p := check.Must(written.PCRE.Read(c.pattern))(t); (p.Rejected == "") != c.compiles {
				t.Errorf("we say %q", p.Rejected)
			}
			// Later versions compile more.
			if c.compiles && engines.Ask(check.Question{Engine: "pcre", Pattern: c.pattern}).Rejected {
				t.Error("PCRE2 rejects it")
			}
		})
	}
}

// As many copies as the estimate allows must compile, and a few times as many must not.
func TestTheSizeInPCREIsNeverUnderestimated(t *testing.T) {
	engines := check.NewEngines(t)
	most := written.PCRE.MostBulk.Size
	for _, part := range strings.Fields(`a é 😀 (?i:k) [ab] [^ab] [éπ] [\pLa] [\h] [\H\d] (?i:[Ā-ž]) (?i:[a-z]) a? a{3,5} \pL{3,5} [ab]{3,5} [ab]*
		(?:ab) (ab) (?:a|b|c) (?:ab)* (?:ab){3} (?:ab){0,3} (?:ab){2,} (?:ab){2,3}+ (?>a) (?=a) (?<=abcdefghijklmnop) (?=a){3} (?(?=a)b|c) [[:<:]]`) {
		t.Run(part, func(t *testing.T) {
			size := func(copies int) int {
				return check.Must(written.PCRE.Read(strings.Repeat(part, copies)))(t).Bulk().Size
			}
			copies := (most - size(0)) / (size(1) - size(0))
			rejects := func(copies int) bool {
				return engines.Ask(check.Question{Engine: "pcre", Pattern: strings.Repeat(part, copies)}).Rejected
			}
			if rejects(copies) || !rejects(3*copies) {
				t.Errorf("it allows %d copies", copies)
			}
		})
	}
}
