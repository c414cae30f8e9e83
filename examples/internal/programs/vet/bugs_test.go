package vet

import (
	"context"
	"maps"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

const imports = "package p\nimport (\"fmt\"; \"regexp\"; \"strings\"; \"m/lazy\")\n"

var otherFiles = map[string]string{
	"go.mod": "module m\ngo 1.23\n",
	"lazy/lazy.go": `package lazy
import "regexp"
const Number = "[0-9]+"
type Regexp struct{ text string }
func New(text string) *Regexp { return &Regexp{text: text} }
func (r *Regexp) Build() *regexp.Regexp { return regexp.MustCompile(r.text) }`,
}

var reportLine = regexp.MustCompile(`(?m)^.*a\.go:(\d+:\d+): (?:([a-z-]+): .*\((\w+)\)|.* can be .*)$`)

// lint returns "line:column kind severity" for each line of vet about some code, in which ' stands
// for a back quote.
func lint(t *testing.T, code string) (reports []string) {
	files := maps.Clone(otherFiles)
	files["a.go"] = imports + strings.ReplaceAll(code, "'", "`")
	var out strings.Builder
	Run(cli.Env{Context: context.Background(), Args: []string{"-lint", "-style", "readable", write(t, files)}, Out: &out, Err: &out})
	for _, m := range reportLine.FindAllStringSubmatch(out.String(), -1) {
		reports = append(reports, strings.TrimSpace(strings.Join(m[1:], " ")))
	}
	return reports
}

func TestFindings(t *testing.T) {
	const groups = "var re = regexp.MustCompile('(?P<n>a+)b')\n"
	for name, c := range map[string]struct{ code, want string }{
		"wrapper":             {"func c(p string) { regexp.MustCompile(p) }\nfunc f() { c('[A-z]') }", "4:16 odd-range bug"},
		"two wrappers":        {"func c(p string) { regexp.Compile('^' + p) }\nfunc d(n int, p string) { c(p) }\nfunc f() { d(1, '[A-z]') }", "5:19 odd-range bug"},
		"recursion":           {"func c(p string) { regexp.Compile(p); c(p + p) }\nfunc f() { c('[A-z]') }", "4:16 odd-range bug"},
		"variadic":            {"func c(ps ...string) { for _, p := range ps { regexp.Compile(p) } }\nfunc f() { c('a', '[A-z]') }", "4:21 odd-range bug"},
		"other package":       {"var _ = lazy.New('[A-z]')", "3:20 odd-range bug"},
		"macro":               {"func c(p string) { p = strings.ReplaceAll(p, '@', '[0-9]'); regexp.Compile(p) }\nfunc f() { c('@[A-z]') }", "4:17 odd-range bug"},
		"variable":            {"func f() { p := '[A-z]'; regexp.Compile(p) }", "3:19 odd-range bug"},
		"reassigned":          {"func f() { p := '[A-z]'; p = g(); regexp.Compile(p) }", ""},
		"table":               {"func f() { for _, r := range []struct{ p string }{{'a'}, {'[A-z]'}} { regexp.Compile(r.p) } }", "3:61 odd-range bug"},
		"concatenation":       {"func f() { regexp.Compile(g() + '[A-z]') }", "3:35 odd-range bug"},
		"Sprintf":             {"func f() { regexp.Compile(fmt.Sprintf('%%{%d}[A-z]', g())) }", "3:47 odd-range bug"},
		"Builder":             {"func f() { var b strings.Builder; g(&b); b.WriteString('[A-z]'); regexp.Compile(b.String()) }", "3:58 odd-range bug"},
		"QuoteMeta":           {"func f() { regexp.Compile(regexp.QuoteMeta('[A-z]') + g()) }", ""},
		"unknown end":         {"func f() { regexp.Compile('(js|json)' + g()) }", ""},
		"unknown member":      {"func f() { regexp.Compile('[a|' + g() + '|b]') }", ""},
		"shared":              {"const p = '[A-z]'\nvar _, _ = regexp.MustCompile(p), regexp.MustCompile(p + lazy.Number)", "3:13 odd-range bug"},
		"later line":          {"var R = regexp.MustCompile('(ab|' +\n\t'b|' +\n\t\"\\x61bc)\")", "5:3 dead-branch bug"},
		"template":            {groups + "var _ = re.ReplaceAllString(s, '$$1x $1x ${n}')", "4:38 bad-template bug"},
		"no such group":       {groups + "var _ = re.ReplaceAll(s, []byte('$2'))", "4:34 missing-group bug"},
		"index":               {groups + "func f() { m := re.FindStringSubmatch(s); g(m[1], m[2]) }", "4:53 missing-group bug"},
		"index of all":        {groups + "func f() { for _, m := range re.FindAllStringSubmatchIndex(s, -1) { g(m[3], m[4]) } }", "4:79 missing-group bug"},
		"name":                {groups + "var _ = re.SubexpIndex('m')", "4:25 missing-group bug"},
		"another regexp":      {groups + "func f() { re = g(); g(re.FindStringSubmatch(s)[2]) }", ""},
		"invalid":             {"var _ = lazy.New('a(?!x)')", "3:20 invalid-pattern bug"},
		"backspace":           {`var _ = regexp.MustCompile("\bword\b")`, "3:29 backspace bug"},
		"overstrike":          {`var _ = regexp.MustCompile(".\b")`, ""},
		"lost backslash":      {`var _ = regexp.MustCompile("[^a-z0-9_A-Z\\@]")`, "3:41 lost-backslash doubt"},
		"doubled":             {`var _ = regexp.MustCompile('^id=(\\d+)$')`, "3:34 doubled-backslash bug"},
		"trimming":            {"var _ = regexp.MustCompile('^the |s$').ReplaceAllString(s, '')", ""},
		"unread group":        {"var re = regexp.MustCompile('(?P<u>\\S+(:\\d+)?)')\nvar _ = re.FindStringSubmatch(s)[re.SubexpIndex('u')]", "3:39 unset-group redundancy"},
		"read group":          {"var _ = regexp.MustCompile('(\\w+)|(\\d+)').FindStringSubmatch(s)[2]", "3:35 dead-branch bug"},
		"method expression":   {"type S int\nfunc (S) N(name, p string) { regexp.MustCompile(p) }\nfunc f() { S.N(0, 'c++', 'ok') }", ""},
		"instance":            {"func c[T any](p string) { regexp.Compile(p) }\nfunc f() { c[int]('[A-z]') }", "4:21 odd-range bug"},
		"one element":         {"var row = []string{'c++', '[A-z]'}\nvar _ = regexp.MustCompile(row[1])", "3:29 odd-range bug"},
		"changed element":     {"func f() { ps := []string{'(a'}; ps[0] += ')'; regexp.MustCompile(ps[0]) }", ""},
		"changed field":       {"func f() { t := struct{ p string }{'(a'}; t.p += ')'; regexp.MustCompile(t.p) }", ""},
		"guarded":             {"func c(p string) { if g() { return }; regexp.MustCompile(p) }\nfunc f() { c('*.go') }", "4:15 invalid-pattern doubt"},
		"guarded index":       {groups + "func f() { m := re.FindStringSubmatch(s); if len(m) > 2 { g(m[2]) } }", "4:63 missing-group doubt"},
		"tested name":         {groups + "var _ = re.SubexpIndex('m') >= 0", ""},
		"both ends":           {"func f(p string) { regexp.MatchString('^' + p + '|' + p + '$', s) }", ""},
		"only counted":        {"var _ = len(regexp.MustCompile('del|delete').FindAllString(s, -1)) > 0", "3:37 dead-branch redundancy"},
		"in a field":          {"type T struct{ re *regexp.Regexp }\nvar t = T{re: regexp.MustCompile(';|;=')}\nvar _ = t.re.ReplaceAllString(s, s)", "4:37 dead-branch bug"},
		"file names":          {`var _ = regexp.MustCompile('[*/\<>|]')`, "3:32 lost-backslash doubt"},
		"validator":           {"var re = regexp.MustCompile('rw|r|w')\nfunc isValidMode() bool { return re.MatchString(s) }", "3:30 unanchored doubt"},
		"a digit somewhere":   {"var re = regexp.MustCompile('\\d')\nfunc isValidPassword() bool { return re.MatchString(s) }", ""},
		"one of two tests":    {"var re = regexp.MustCompile('rw|x')\nfunc isValid() bool { return s != t && re.MatchString(s) }", "3:30 unanchored doubt"},
		"meant dots":          {`var _ = regexp.MustCompile('can.t \w+\.go')`, ""},
		"a space among kinds": {"var _ = regexp.MustCompile('[A-z]') //kleene:ignore glob-star, lazy-end,", "3:30 odd-range bug"},
		"a reason alone":      {"var _ = regexp.MustCompile('[A-z]') //kleene:ignore //legacy", ""},
		"anchored validator":  {"var validMode = regexp.MustCompile('^r')\nvar _ = validMode.MatchString(s)", ""},
		"search for faults":   {"var invalidChars = regexp.MustCompile('[<>]')\nvar _ = invalidChars.MatchString(s)", ""},
		"evidence":            {"var _ = regexp.MustCompile('[jpg|png]')", "3:29 class-as-choice bug"},
	} {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(c.want, strings.Join(lint(t, c.code), "\n")); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestBugsFail(t *testing.T) {
	harmless := write(t, map[string]string{"a.go": header + "var A, _ = regexp.Compile(`(\\s|\\W)[0-9]`)\nvar _, _ = regexp.Compile(f())"})
	clitest.Run{Args: []string{"-bugs", "-unseen", harmless}, Err: "1 whole and 0 in part; calls not understood: 1"}.Verify(t, Run)
	name := filepath.Join(write(t, map[string]string{"a.go": header + "var A, _ = regexp.Compile(`(?=a)`)"}), "a.go")
	want := name + ":3:28: invalid-pattern: Go refuses the pattern: invalid or unsupported Perl syntax: `(?=` (bug)\n"
	clitest.Run{Args: []string{"-bugs", name}, Out: want, Status: cli.No}.Verify(t, Run)
}

func TestWhatFailsNoGate(t *testing.T) {
	for _, c := range []struct{ name, file, code, says string }{
		{"a valid pattern that kleene refuses", "a.go", "var A = regexp.MustCompile(`^(?:\\x{D800})`)", "skipped: column 5"},
		{"a misspelt kind", "a.go", "var A = regexp.MustCompile(`a`) //kleene:ignore odd-rnage", "the nearest is odd-range"},
		{"a host in a test", "a_test.go", "var A = regexp.MustCompile(`^https://example.com$`)", ""},
		{"a loose assertion in a test", "a_test.go", "var A = regexp.MustCompile(`^yes|no$`)", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			clitest.Run{Args: []string{"-bugs", write(t, map[string]string{c.file: header + c.code})}, Err: c.says}.Verify(t, Run)
		})
	}
}
