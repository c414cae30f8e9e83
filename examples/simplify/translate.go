package main

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

// ports reports whether every line is translated with its groups. From the other Go syntaxes there
// are only strings to keep.
func (s *simplifier) ports() bool {
	return s.to == kleene.GoFind && cli.Backtracks(s.Syntax) && !s.ChoseStrings() && !s.checker.Wanted()
}

// needsPort reports whether a line under go-find has what only -lookaround reads.
func (s *simplifier) needsPort(expr string) bool {
	if s.Syntax != kleene.GoFind || s.to != kleene.GoFind || !s.Lookaround {
		return false
	}
	_, err := syntax.Parse(expr, syntax.Perl)
	return err != nil
}

func (s *simplifier) translate(ctx context.Context, expr string) (result, error) {
	to := s.to
	if to == kleene.GoFind && !s.ports() && !s.needsPort(expr) {
		to = kleene.GoMatch
	}
	t, err := s.translator(s.assumption).Translate(ctx, expr, to)
	var lost error
	if err != nil && to == kleene.GoFind && s.Syntax == kleene.JSONSchema {
		lost = err // a schema reads no groups, so its strings are worth having
		t, err = s.translator(s.assumption).Translate(ctx, expr, kleene.GoMatch)
	}
	return result{Result: kleene.Result{Expr: t.Expr}, groups: t.Groups, all: t.All, lost: lost}, err
}

func (s *simplifier) checks(ctx context.Context, expr string) (r result, err error) {
	language, err := kleene.Compile(expr, s.Options()...)
	if err != nil {
		return r, err
	}
	r.checks, err = language.Checks(ctx, s.to, s.options...)
	r.Expr = s.checker.Format(r.checks)
	return r, err
}

func (s *simplifier) translator(a kleene.Assumption) *kleene.Simplifier {
	return kleene.New(slices.Concat(s.options, []kleene.Option{kleene.WithSyntax(s.Syntax), kleene.WithUse(s.Use), kleene.WithAssumption(a)})...)
}

// aboutPort says where the groups are, and whether an assumption would help.
func (s *simplifier) aboutPort(ctx context.Context, expr string, r result) (remarks []string) {
	if r.groups == nil {
		if s.Syntax != s.to && !s.ChoseStrings() && s.to != kleene.GoMatch && s.to != kleene.GoFullMatch && s.to != kleene.Textbook {
			remarks = append(remarks, "the result matches the same strings, but has other matches and none of the groups; -to go-find keeps them")
		}
		return remarks
	}
	var moves []string
	for number, copies := range r.groups {
		name := fmt.Sprint("group ", number)
		if number == 0 {
			name = "the match"
		}
		switch list := strings.Trim(fmt.Sprint(copies), "[]"); {
		case len(copies) == 0:
			moves = append(moves, name+" is never set")
		case len(copies) > 1:
			moves = append(moves, name+" is the first that is set of groups "+strings.ReplaceAll(list, " ", ", "))
		case copies[0] != number:
			moves = append(moves, name+" is group "+list)
		}
	}
	if r.Expr == `[^\s\S]` && s.assumption != 0 {
		moves = []string{"the pattern matches none of the texts that -assume allows"}
	}
	if !r.all {
		moves = append(moves, "only the first match is proved to be the same")
	}
	if moves != nil && !s.reader.JSON {
		remarks = append(remarks, strings.Join(moves, "; "))
	}
	if advice := s.plainer(ctx, expr, r.Expr); advice != "" {
		remarks = append(remarks, advice)
	}
	return remarks
}

// plainer names an assumption that makes the result much shorter, or makes one possible where that is "".
func (s *simplifier) plainer(ctx context.Context, expr, result string) string {
	const both = kleene.SingleLine | kleene.ASCII
	if s.assumption == both || result != "" && 4*len(result) <= 5*len(expr)+20 {
		return ""
	}
	t, err := s.translator(both).Translate(ctx, expr, kleene.GoFind)
	switch {
	case err == nil && result == "":
		return "if every text is one line of ASCII, -assume line,ascii gives a result"
	case err == nil && 4*len(t.Expr) <= 3*len(result):
		return fmt.Sprintf("if every text is one line of ASCII, -assume line,ascii gives %d characters in place of %d", len(t.Expr), len(result))
	}
	return ""
}

// onlyOne refuses several expressions, whose checks would read as those of one.
func (s *simplifier) onlyOne(lines iter.Seq2[string, error]) (iter.Seq2[string, error], error) {
	var kept []string
	for line, err := range lines {
		switch {
		case err != nil:
			return nil, err
		case s.reader.Skips(line) || line == "" && !s.arguments:
		case kept != nil:
			return nil, errors.New("-checks and -go take one expression; for several, use -json")
		default:
			kept = append(kept, line)
		}
	}
	return s.reader.Of(kept), nil
}
