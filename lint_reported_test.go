package kleene_test

import (
	"strings"
	"testing"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
)

// Each pattern has one cause, and so one finding.
func TestOneFindingForOneSlip(t *testing.T) {
	const find, match = kleene.GoFind, kleene.GoMatch
	const bug, doubt, redundancy = kleene.Bug, kleene.Doubt, kleene.Redundancy
	const certain, guess = true, false
	for _, c := range []struct {
		name     string
		syntax   kleene.Syntax
		pattern  string
		kind     kleene.FindingKind
		severity kleene.Severity
		fix      string
		certain  bool
		says     string
	}{
		{"a prefix hides a longer branch", find, `\d(M|Mi)`, kleene.DeadBranch, bug, `\d(Mi|M)`, certain, "hides it"},
		{"a wider class covers an earlier branch", find, `(\s|^|\W)@\w+`, kleene.DeadBranch, redundancy, `(^|\W)@\w+`, certain, ""},
		{"a boundary covers a start anchor", find, `(?:^|\b)\d+`, kleene.DeadBranch, redundancy, `\b\d+`, certain, ""},
		{"a longer suffix is dead for want of an end anchor", match, `.+\.(tar|tar\.gz)`, kleene.DeadBranch, doubt, "", guess, "$ is missing"},
		{"a later loop makes up for a branch", match, `^(https|http)[a-z:/.]+$`, kleene.DeadBranch, redundancy, "", guess, ""},
		{"a start anchor after text kills its branch",
			find, `key.{0,4}?(?:^|[^-])\d`, kleene.DeadBranch, doubt, "", guess, "`^` can never hold after `key"},
		{"a repeated branch beyond ASCII", find, `(?i)(стол|дом|стол)`, kleene.DeadBranch, redundancy, `(?i)(стол|дом)`, certain, "repeats branch 1"},
		{"an empty first branch matches every text", find, `(?i)|yes`, kleene.DeadBranch, bug, "", guess, "match every text"},
		{"a start anchor in an optional group never holds", find, `rc\d+(?:^[a-z]+)?$`, kleene.DeadAssertion, bug, "", guess, "`^` can never hold"},
		{"a mistyped group before an anchor", find, `(?m)end(:?$|\n)`, kleene.GroupTypo, bug, `(?m)end(?:$|\n)`, guess, ""},
		{"a mistyped group under a loop", match, `^(:?ab|cd)+$`, kleene.GroupTypo, bug, `^(?:ab|cd)+$`, guess, ""},
		{"units in a repeated class", match, `^\d+[px|pt|em%]*$`, kleene.ClassAsChoice, bug, "", guess, ""},
		{"a group within a class", match, `^k[a|(b|c)d]_$`, kleene.ClassAsChoice, bug, "", guess, ""},
		{"extensions in a class", match, `\.[jpg|png]$`, kleene.ClassAsChoice, bug, `\.(?:jpg|png)$`, guess, ""},
		{"a bar between two signs in a class", find, `key *[:|=] *\w+`, kleene.ClassAsChoice, doubt, `key *[:=] *\w+`, certain, ""},
		{"a range from upper to lower case", match, `^[a-zA-z0-9]+$`, kleene.OddRange, bug, `^[a-zA-Z0-9]+$`, certain, ""},
		{"an odd range behind a wide window", find, `(?i:task)(?:.|[\n\r]){0,40}?\b([a-zA-z0-9]{32})\b`, kleene.OddRange, bug,
			`(?i:task)(?:.|[\n\r]){0,40}?\b([a-zA-Z0-9]{32})\b`, certain, "matches `"},
		{"an accidental range in a negated class", find, `[^\w.-_]`, kleene.OddRange, bug, `[^\w.\-_]`, guess, "does not match `"},
		{"bare dots in a host name", match, `^[a-z]+.example.com$`, kleene.UnescapedDot, bug, `^[a-z]+\.example\.com$`, certain, ""},
		{"a bare dot before a top-level domain", match, `^https://[a-z]+.com/`, kleene.UnescapedDot, bug, `^https://[a-z]+\.com/`, certain, ""},
		{"bare dots before a country domain are a guess",
			match, `^https://v.example.it/`, kleene.UnescapedDot, bug, `^https://v\.example\.it/`, guess, ""},
		{"one bare dot beside an escaped one", match, `^eu-[0-9].example\.com$`, kleene.UnescapedDot, bug, `^eu-[0-9]\.example\.com$`, certain, ""},
		{"a bare dot between numbers", find, `^v(\d+).(\d+)$`, kleene.UnescapedDot, doubt, `^v(\d+)\.(\d+)$`, guess, ""},
		{"a bare dot in a file name", match, `^src/main.c$`, kleene.UnescapedDot, doubt, `^src/main\.c$`, guess, ""},
		{"anchors bind to one branch each in a match", match, `^(\d+)|(none)$`, kleene.PartialAnchor, bug, `^(?:(\d+)|(none))$`, guess, ""},
		{"anchors bind to one branch each in a find", find, `^(\d+)|(none)$`, kleene.PartialAnchor, bug, `^(?:(\d+)|(none))$`, guess, ""},
		{"anchors bind to one loop each", match, `^x+|\*+$`, kleene.PartialAnchor, bug, `^(?:x+|\*+)$`, guess, ""},
		{"an anchor alone in a branch matches every text", find, `^|on$`, kleene.PartialAnchor, bug, `^(?:|on)$`, guess, "every text"},
		{"a start anchor on only the first branch", match, `^https?|ftp`, kleene.PartialAnchor, doubt, `^(?:https?|ftp)`, guess, ""},
		{"a stray hyphen between ranges", match, `^[a-zA-Z-0-9]{8}$`, kleene.StrayMember, doubt, `^[a-zA-Z0-9]{8}$`, guess, ""},
		{"a comma between the members of a class", match, `^[1,2]\d$`, kleene.StrayMember, doubt, `^[12]\d$`, guess, ""},
		{"a quantifier within a class", match, `\.y[a?]ml$`, kleene.StrayMember, bug, `\.ya?ml$`, guess, ""},
		{"a range twice in a class", match, `^[A-Za-z0-9A-Z]+$`, kleene.DuplicateMember, doubt, "", guess, "`A-Z` stands twice"},
		{"a lazy plus at the end", find, `name=(.+?)`, kleene.LazyEnd, bug, `name=(.+)`, guess, ""},
		{"a lazy star at the end", find, `name=(.*?)`, kleene.LazyEnd, bug, `name=(.*)`, guess, ""},
		{"a doubled backslash before a class letter", find, `^id=(\\d+)$`, kleene.LookAlike, doubt, `^id=(\d+)$`, guess, ""},
		{"a doubled backslash before a star", find, `size/(\d+|\\*)`, kleene.DoubledBackslash, bug, `size/(\d+|\*)`, guess, "escapes nothing"},
		{"a prefix or a suffix is only a doubt", match, `^vendor/|\.pb\.go$`, kleene.PartialAnchor, doubt, `^(?:vendor/|\.pb\.go)$`, guess, ""},
		{"a bare dot between words", match, `^level.info`, kleene.UnescapedDot, doubt, `^level\.info`, guess, ""},
		{"a bar twice among signs in a class", match, `[;|&|>]`, kleene.ClassAsChoice, doubt, `[;&>]`, guess, ""},
		{"a doubled backslash in a class", match, `[\\s#?]`, kleene.DoubledBackslash, bug, `[\s#?]`, guess, ""},
		{"a range that breaks the next", match, `^[._-a-z0-9]*$`, kleene.OddRange, bug, `^[._\-a-z0-9]*$`, guess, ""},
		{"a bare dot that opens a branch", match, `x(?:\.gz|.xz)$`, kleene.UnescapedDot, doubt, `x(?:\.gz|\.xz)$`, guess, ""},
		{"a bare dot beside escaped ones", match, `^\d\.\d-beta.\d$`, kleene.UnescapedDot, doubt, `^\d\.\d-beta\.\d$`, guess, ""},
		{"an extension after a loop", match, `=(.+.toml)`, kleene.UnescapedDot, doubt, `=(.+\.toml)`, guess, ""},
		{"an ellipsis", match, `^\d+...\d+$`, kleene.UnescapedDot, doubt, `^\d+\.\.\.\d+$`, guess, ""},
		{"a group that takes the spaces", find, `^a: (.+)\s*$`, kleene.UntrimmedGroup, doubt, `^a: (.+?)\s*$`, guess, ""},
		{"a star after a slash as in a glob", match, `^src/lib/*`, kleene.GlobStar, doubt, `^src/lib/.*`, guess, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			findings := check.Must(kleene.Lint(c.pattern, kleene.WithSyntax(c.syntax)))(t)
			if len(findings) != 1 {
				t.Errorf("%#q has %+v, want one finding", c.pattern, findings)
				return
			}
			f := findings[0]
			if f.Kind != c.kind || f.Severity != c.severity || f.Fix != c.fix || f.Certain != c.certain || !strings.Contains(f.Message, c.says) {
				t.Errorf("%#q has %+v, want %v (%v) with %q and the fix %#q, certain: %v", c.pattern, f, c.kind, c.severity, c.says, c.fix, c.certain)
			}
			if isASCII(c.pattern) && !isASCII(f.Example.Word) {
				t.Errorf("%#q has the example %q", c.pattern, f.Example.Word)
			}
		})
	}
}

func TestIdiomsHaveNoFinding(t *testing.T) {
	for _, pattern := range []string{
		`^-+|[^a-z_-]+|_+$`, `error: (.*)()`, `^\w+(:?\d+)?$`, `^/api/*$`, `"(.*?)"`, `[a-z,]+`, `\\.|[^"]`, `(?:^a)?b`, `\x1b[@-_]`,
	} {
		if findings := check.Must(kleene.Lint(pattern, kleene.WithSyntax(kleene.GoFind)))(t); findings != nil {
			t.Errorf("%#q has %+v", pattern, findings)
		}
	}
}
