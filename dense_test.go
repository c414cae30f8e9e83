package kleene_test

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/generate"
)

// lacking returns the texts that have none of some words, which are a choice.
func lacking(words string) *kleene.Language {
	return kleene.Complement(kleene.MustCompile(words, kleene.WithSyntax(kleene.GoMatch)))
}

func TestWithoutWordsIsShort(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		name, words string
		most        int
	}{
		{"five words", "Opera|Brave|Edge|Lynx|Dillo", 240},
		{"words that hold each other's first letters", "sample|stub|test|mock|dummy", 450},
		{"twelve words, at ten characters a letter", "Android|Chrome|Edge|Gecko|Iphone|Konqueror|Mobile|Opera|Safari|Ubuntu|Windows|Yandex", 730},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := check.Must(lacking(c.words).Expr(ctx, kleene.GoMatch))(t)
			re := regexp.MustCompile(got)
			for _, word := range strings.Split(c.words, "|") {
				if cut := word[:len(word)-1]; re.MatchString("x"+cut+word+"y") || !re.MatchString(cut+"-"+cut) {
					t.Errorf("%#q is wrong about %s", got, word)
				}
			}
			forNode := check.Must(lacking(c.words).Expr(ctx, kleene.JSONSchema))(t)
			if degree := check.Must(kleene.Growth(forNode, inSchema))(t); len(got) > c.most || degree != kleene.Linear {
				t.Errorf("%d characters, and %v for a backtracker", len(got), degree)
			}
		})
	}
}

func TestWhatAnotherToolMadeIsSolvedAfresh(t *testing.T) {
	t.Parallel()
	// Plain elimination gives this for the texts without Opera or Brave.
	const made = `^(?:[^BO]|O(?:p?O|per?O)*(?:[^BOp]|p[^BOe]|pe[^BOr]|per[^BOa])|(?:O(?:per?|p)?)*B(?:(?:r|rav?)?(?:Op?|Oper?)*B)*` +
		`(?:[^BOr]|r[^BOa]|ra[^BOv]|rav[^BOe]|(?:r|rav?)?O(?:p?O|per?O)*(?:[^BOp]|p[^BOe]|pe[^BOr]|per[^BOa])))*(?:Br?|Brav?|Op?|Oper?)*$`
	for _, syntax := range []kleene.Syntax{kleene.GoFind, kleene.GoMatch, kleene.JSONSchema} {
		if got := check.Must(kleene.Simplify(made, kleene.WithSyntax(syntax)))(t); len(got) > len(made)/2 {
			t.Errorf("%v gives %#q", syntax, got)
		}
	}
	if got := check.Must(kleene.Simplify("^("+made[1:len(made)-1]+")$", kleene.WithSyntax(kleene.GoFind)))(t); len(got) > len(made)/2 {
		t.Errorf("in a group it gives %#q", got)
	}
	const anything = "(a+c+d+e+g+n+r+s+t+v+y)*"
	if got := check.Must(kleene.Simplify("!(" + anything + "(stage+canary+dev)" + anything + ")"))(t); len(got) > 250 {
		t.Errorf("the complement gives %s", got)
	}
}

func TestLongTranslationsAreShortened(t *testing.T) {
	t.Parallel()
	engines := check.NewEngines(t)
	for _, c := range []struct {
		name, pattern string
		most          int
		texts         []string
	}{
		{"a word in a lookbehind", `(?<!Windows )Phone`, 101, []string{"Windows Phone", "indows Phone", "Phone"}},
		{"a loop that stops at some words", `<((?:(?!Opera|Brave|Edge).)*)>`, 200, []string{"<Oper>", "<OpBravEd>x>", "<Edge>", "<a>Opera>"}},
		{"a count above Go's limit", `t_([\w-]{22,8000})`, 125, []string{"t_" + strings.Repeat("a", 21), "t_" + strings.Repeat("a", 4321), "t_" + strings.Repeat("-", 8001)}},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := check.Must(kleene.Translate(c.pattern, kleene.GoFind, kleene.WithSyntax(kleene.PCRE)))(t)
			onTexts(t, engines, kleene.PCRE, c.pattern, c.texts...).sameGroups(crossedSyntaxes[kleene.GoFind], got, everyText)
			if len(got.Expr) > c.most {
				t.Errorf("%d characters: %#q", len(got.Expr), got.Expr)
			}
		})
	}
}

func TestEachLookaheadIsOneCheck(t *testing.T) {
	t.Parallel()
	many := "^"
	for _, word := range generate.Words(1, 50, 6, 26) {
		many += fmt.Sprintf("(?!.*%s)", word)
	}
	for _, c := range []struct {
		name, pattern string
		checks        int
	}{
		{"fifty words", many + ".+$", 51},
		{"a search for which any place is as good as the first", `(?s)(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*\W).{8,64}`, 5},
		{"but for those that others imply", `^(?=.*\d)(?=.*\w)(?=.{3})(?!.*abc)(?!.*ab)[\w-]{8,40}$`, 3},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := kleene.MustCompile(c.pattern, kleene.WithSyntax(kleene.GoMatch), kleene.WithLookaround())
			if got := check.Must(l.Checks(ctx, kleene.GoMatch))(t); len(got) != c.checks {
				t.Errorf("got %.300v", got)
			}
		})
	}
}

func TestAPasswordRuleWithoutAnAnchor(t *testing.T) {
	t.Parallel()
	l := compile(t, kleene.JSONSchema, `(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*\W).{8,64}`)
	few := kleene.WithLimits(kleene.Limits{Steps: 1_000_000})
	m := check.Must(l.Matcher(few))(t)
	if m.MatchString("aB3-\nxxxxxxxx") || !m.MatchString("x\naB3-xxxx") || m.MatchString(strings.Repeat("aB3", 1000)) {
		t.Error("the Matcher is wrong")
	}
	if _, err := l.Checks(ctx, kleene.GoMatch, few); !errors.Is(err, kleene.ErrLimit) || !strings.Contains(err.Error(), "^") {
		t.Errorf("Checks gives %v", err)
	}
}
