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
		syntax   kleene.Syntax
		pattern  string
		kind     kleene.FindingKind
		severity kleene.Severity
		fix      string
		certain  bool
		says     string
	}{
		{find, `\d(M|Mi)`, kleene.DeadBranch, bug, `\d(Mi|M)`, certain, "hides it"},
		{find, `(\s|^|\W)@\w+`, kleene.DeadBranch, redundancy, `(^|\W)@\w+`, certain, ""},
		{find, `(?:^|\b)\d+`, kleene.DeadBranch, redundancy, `\b\d+`, certain, ""},
		{match, `.+\.(tar|tar\.gz)`, kleene.DeadBranch, doubt, "", guess, "$ is missing"},
		{match, `^(https|http)[a-z:/.]+$`, kleene.DeadBranch, redundancy, "", guess, ""},
		{find, `key.{0,4}?(?:^|[^-])\d`, kleene.DeadBranch, doubt, "", guess, "`^` can never hold after `key"},
		{find, `(?i)(стол|дом|стол)`, kleene.DeadBranch, redundancy, `(?i)(стол|дом)`, certain, "repeats branch 1"},
		{find, `(?i)|yes`, kleene.DeadBranch, bug, "", guess, "match every text"},
		{find, `rc\d+(?:^[a-z]+)?$`, kleene.DeadAssertion, bug, "", guess, "`^` can never hold"},
		{find, `(?m)end(:?$|\n)`, kleene.GroupTypo, bug, `(?m)end(?:$|\n)`, guess, ""},
		{match, `^(:?ab|cd)+$`, kleene.GroupTypo, bug, `^(?:ab|cd)+$`, guess, ""},
		{match, `^\d+[px|pt|em%]*$`, kleene.ClassAsChoice, bug, "", guess, ""},
		{match, `^k[a|(b|c)d]_$`, kleene.ClassAsChoice, bug, "", guess, ""},
		{match, `\.[jpg|png]$`, kleene.ClassAsChoice, bug, `\.(?:jpg|png)$`, guess, ""},
		{find, `key *[:|=] *\w+`, kleene.ClassAsChoice, doubt, `key *[:=] *\w+`, certain, ""},
		{match, `^[a-zA-z0-9]+$`, kleene.OddRange, bug, `^[a-zA-Z0-9]+$`, certain, ""},
		{find, `(?i:task)(?:.|[\n\r]){0,40}?\b([a-zA-z0-9]{32})\b`, kleene.OddRange, bug,
			`(?i:task)(?:.|[\n\r]){0,40}?\b([a-zA-Z0-9]{32})\b`, certain, "matches `"},
		{find, `[^\w.-_]`, kleene.OddRange, bug, `[^\w.\-_]`, guess, "does not match `"},
		{match, `^[a-z]+.example.com$`, kleene.UnescapedDot, bug, `^[a-z]+\.example\.com$`, certain, ""},
		{match, `^https://[a-z]+.com/`, kleene.UnescapedDot, bug, `^https://[a-z]+\.com/`, certain, ""},
		{match, `^https://v.example.it/`, kleene.UnescapedDot, bug, `^https://v\.example\.it/`, guess, ""},
		{match, `^eu-[0-9].example\.com$`, kleene.UnescapedDot, bug, `^eu-[0-9]\.example\.com$`, certain, ""},
		{find, `^v(\d+).(\d+)$`, kleene.UnescapedDot, doubt, `^v(\d+)\.(\d+)$`, guess, ""},
		{match, `^src/main.c$`, kleene.UnescapedDot, doubt, `^src/main\.c$`, guess, ""},
		{match, `^(\d+)|(none)$`, kleene.PartialAnchor, bug, `^(?:(\d+)|(none))$`, guess, ""},
		{find, `^(\d+)|(none)$`, kleene.PartialAnchor, bug, `^(?:(\d+)|(none))$`, guess, ""},
		{match, `^x+|\*+$`, kleene.PartialAnchor, bug, `^(?:x+|\*+)$`, guess, ""},
		{find, `^|on$`, kleene.PartialAnchor, bug, `^(?:|on)$`, guess, "every text"},
		{match, `^https?|ftp`, kleene.PartialAnchor, doubt, `^(?:https?|ftp)`, guess, ""},
		{match, `^[a-zA-Z-0-9]{8}$`, kleene.StrayMember, doubt, `^[a-zA-Z0-9]{8}$`, guess, ""},
		{match, `^[1,2]\d$`, kleene.StrayMember, doubt, `^[12]\d$`, guess, ""},
		{match, `\.y[a?]ml$`, kleene.StrayMember, bug, `\.ya?ml$`, guess, ""},
		{match, `^[A-Za-z0-9A-Z]+$`, kleene.DuplicateMember, doubt, "", guess, "`A-Z` stands twice"},
		{find, `name=(.+?)`, kleene.LazyEnd, bug, `name=(.+)`, guess, ""},
		{find, `name=(.*?)`, kleene.LazyEnd, bug, `name=(.*)`, guess, ""},
		{find, `^id=(\\d+)$`, kleene.LookAlike, doubt, `^id=(\d+)$`, guess, ""},
		{find, `size/(\d+|\\*)`, kleene.DoubledBackslash, bug, `size/(\d+|\*)`, guess, "escapes nothing"},
		{match, `^vendor/|\.pb\.go$`, kleene.PartialAnchor, doubt, `^(?:vendor/|\.pb\.go)$`, guess, ""},
		{match, `^level.info`, kleene.UnescapedDot, doubt, `^level\.info`, guess, ""},
		{match, `[;|&|>]`, kleene.ClassAsChoice, doubt, `[;&>]`, guess, ""},
		{match, `^src/lib/*`, kleene.GlobStar, doubt, `^src/lib/.*`, guess, ""},
	} {
		findings := check.Must(kleene.Lint(c.pattern, kleene.WithSyntax(c.syntax)))(t)
		if len(findings) != 1 {
			t.Errorf("%#q has %+v", c.pattern, findings)
			continue
		}
		f := findings[0]
		if f.Kind != c.kind || f.Severity != c.severity || f.Fix != c.fix || f.Certain != c.certain || !strings.Contains(f.Message, c.says) {
			t.Errorf("%#q has %+v", c.pattern, f)
		}
		if isASCII(c.pattern) && !isASCII(f.Example.Word) {
			t.Errorf("%#q has the example %q", c.pattern, f.Example.Word)
		}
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
