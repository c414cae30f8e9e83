// Package shadow is the program shadow, and the same subcommand of kleene.
package shadow

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/guess"
)

// Run is the whole program.
func Run(env cli.Env) cli.Status {
	flags := env.Flags(cli.Help{
		Usage:   "shadow [flags] [FILE...]",
		Does:    "Shadow reports the rules of an ordered list that earlier ones keep from ever matching.",
		Example: `shadow -syntax go-match routes.txt`,
	})
	notation := flags.Notation(kleene.GoFullMatch)
	reader := flags.Reader(`read JSON lines or one array, of strings or of objects with a "pattern"`)
	if status, ok := flags.Parse(cli.AnyNumber); !ok {
		return status
	}
	files := flags.Args()
	if len(files) == 0 {
		files = []string{"-"}
	}
	if err := kleene.New(notation.Options()...).Err(); err != nil {
		return env.Fail(err)
	}
	entries, err := reader.Entries(files...)
	if err != nil {
		return env.Fail(err)
	}
	return notation.Run(cli.Texts(entries), func(env cli.Env, notation *cli.Notation, r guess.Reading) cli.Status {
		if i := slices.IndexFunc(r, looksLikeASearch); i >= 0 && !flags.Given("syntax") && !flags.Given("use") {
			flag := "-syntax go-match"
			if notation.Guesses {
				flag = "-use match"
			}
			env.Hint("%s: a rule must match a whole string; if %#.60q is meant to match a part, pass %s", entries[i].Place, entries[i].Text, flag)
		}
		return (&ruleList{Env: env, notation: notation, limits: flags.Limits(), index: index{}}).check(entries, r)
	})
}

func (l *ruleList) check(entries []cli.Entry, r guess.Reading) cli.Status {
	env := l.Env
	templates := l.notation.AboutTemplates(cli.Texts(entries), false)
	fmt.Fprint(env.Err, templates)
	progress := env.NewProgress()
	status := cli.OK
	for i, entry := range entries {
		progress.Show("rule %d of %d", i+1, len(entries))
		report, err := l.add(entry, r[i])
		progress.Clear()
		switch {
		case err != nil:
			status = max(status, env.Fail(fmt.Errorf("%s: %w", entry.Place, err)))
		case report != "":
			status = max(status, env.Finish(report, cli.No))
		}
		if status == cli.Interrupted {
			break
		}
	}
	if status == cli.Trouble && templates == "" {
		fmt.Fprint(env.Err, l.notation.Retry(cli.Texts(entries), cli.Compiles))
	}
	return status
}

// looksLikeASearch reports whether a rule for whole strings has an anchor at just one end.
func looksLikeASearch(rule guess.Input) bool {
	text := strings.TrimPrefix(rule.Source, "(?i)")
	starts := strings.HasPrefix(text, "^") && !strings.Contains(text, "$") && !strings.HasSuffix(text, ".*")
	ends := strings.HasSuffix(text, "$") && !strings.HasSuffix(text, `\$`) && !strings.Contains(strings.ReplaceAll(text, "[^", ""), "^") && !strings.HasPrefix(text, ".")
	return (starts || ends) && cli.UseOf(rule.Syntax, rule.Use) == kleene.UseFull
}

// A ruleList is the rules read so far that are not covered. One that is covered hides
// nothing that the others do not.
type ruleList struct {
	cli.Env
	notation  *cli.Notation
	limits    kleene.Option
	rules     []cli.Entry
	languages []*kleene.Language
	index     index
}

// add returns the report about a rule, or "" if it can be the first to match.
func (l *ruleList) add(rule cli.Entry, in guess.Input) (string, error) {
	if rule.Err != nil {
		return "", rule.Err
	}
	fmt.Fprint(l.Err, strings.Join(l.notation.For(in).Hints(in.Source), ""))
	language, err := l.notation.Compile(in)
	if err != nil {
		return "", err
	}
	coverage, err := l.cover(language)
	if err != nil || coverage.Uncovered.Found {
		l.index.add(l.Context, len(l.rules), language, coverage.Uncovered.Word)
		l.rules = append(l.rules, rule)
		l.languages = append(l.languages, language)
		return "", err
	}
	if len(coverage.By) == 0 {
		return fmt.Sprintf("%s: %#q matches nothing\n", rule.Place, rule.Text), nil
	}
	report := fmt.Sprintf("%s: %#q is covered by\n", rule.Place, rule.Text)
	for _, i := range coverage.By {
		report += fmt.Sprintf("\t%s: %#q\n", l.rules[i].Place, l.rules[i].Text)
	}
	return report, nil
}

// mostRounds is how many rules are taken in one by one, before all are.
const mostRounds = 8

// cover is CoveredBy for the rules so far. It asks only of those that turn out to have a word of the language.
func (l *ruleList) cover(language *kleene.Language) (kleene.Coverage, error) {
	var taken []int
	for range mostRounds {
		var rivals []*kleene.Language
		for _, rule := range taken {
			rivals = append(rivals, l.languages[rule])
		}
		coverage, err := language.CoveredBy(l.Context, rivals, l.limits)
		for i, rival := range coverage.By {
			coverage.By[i] = taken[rival]
		}
		if err != nil || !coverage.Uncovered.Found {
			return coverage, err
		}
		holder, err := l.firstWith(coverage.Uncovered.Word)
		if err != nil || holder < 0 {
			return coverage, err
		}
		taken = append(taken, holder)
		slices.Sort(taken)
	}
	return language.CoveredBy(l.Context, l.languages, l.limits)
}

// firstWith returns the first rule that has a word, or -1.
func (l *ruleList) firstWith(word string) (int, error) {
	for _, rule := range l.index.candidates(word) {
		has, err := l.languages[rule].Contains(l.Context, word, l.limits)
		if has || err != nil {
			return rule, err
		}
	}
	return -1, nil
}
