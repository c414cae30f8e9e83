// Shadow reads an ordered list of routes or rules, one pattern a line, and reports each
// one that can never be the first to match, with the earlier ones that cover it.
//
//	shadow routes.txt
//	shadow -syntax go-match < rules.txt
//
// It exits with 0 if none is covered, 1 if some are, and 2 on trouble.
package main

import (
	"fmt"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

func main() { cli.Main(run) }

func run(env cli.Env) cli.Status {
	flags := env.Flags("shadow [flags] [FILE...]")
	notation := cli.NotationFlags(flags, kleene.GoFullMatch)
	json := flags.Bool("json", false, `read JSON lines with a "pattern"`)
	if status, ok := env.Parse(flags, cli.AnyNumber); !ok {
		return status
	}
	files := flags.Args()
	if len(files) == 0 {
		files = []string{"-"}
	}
	if err := kleene.New(notation.Options()...).Err(); err != nil {
		return env.Fail(err)
	}
	entries, err := env.Entries(files...)
	if err != nil {
		return env.Fail(err)
	}
	list := ruleList{Env: env, notation: notation, json: *json}
	progress := env.NewProgress()
	status := cli.OK
	for i, entry := range entries {
		progress.Show("rule %d of %d", i+1, len(entries))
		report, err := list.add(entry)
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
	return status
}

// A ruleList is the rules read so far that are not covered. One that is covered hides
// nothing that the others do not.
type ruleList struct {
	cli.Env
	notation  *cli.Notation
	json      bool
	rules     []cli.Entry
	languages []*kleene.Language
}

// add returns the report about a rule, or "" if it can be the first to match.
func (l *ruleList) add(rule cli.Entry) (string, error) {
	if l.json {
		row, err := cli.ReadRow(rule.Text)
		if err != nil {
			return "", err
		}
		rule.Text = row.Pattern
	}
	fmt.Fprint(l.Err, strings.Join(l.notation.Hints(rule.Text), ""))
	language, err := kleene.Compile(rule.Text, l.notation.Options()...)
	if err != nil {
		return "", err
	}
	coverage, err := language.CoveredBy(l.Context, l.languages)
	if err != nil || coverage.Uncovered.Found {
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
