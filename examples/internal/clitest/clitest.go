// Package clitest runs the example programs in their tests.
package clitest

import (
	"context"
	"strings"

	"github.com/kleene/kleene/examples/internal/cli"
)

// T is what Verify needs of a *testing.T.
type T interface {
	Helper()
	Errorf(format string, args ...any)
}

// Run is one use of an example program, and what it must give.
type Run struct {
	Args   []string
	In     string
	Status cli.Status
	Out    string
	// Err is a part of standard error, which must be empty if this is.
	Err string
}

// Verify fails the test unless the program behaves as r says.
func (r Run) Verify(t T, program func(cli.Env) cli.Status) {
	t.Helper()
	var out, err strings.Builder
	status := program(cli.Env{
		Context: context.Background(),
		Args:    r.Args,
		In:      strings.NewReader(r.In),
		Out:     &out,
		Err:     &err,
	})
	if status != r.Status || out.String() != r.Out || !strings.Contains(err.String(), r.Err) ||
		r.Err == "" && err.Len() > 0 {
		t.Errorf("%q on %.200q: got status %d, output\n%.500s\nand errors\n%.500s",
			r.Args, r.In, status, out.String(), err.String())
	}
}
