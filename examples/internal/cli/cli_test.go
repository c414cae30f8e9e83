package cli_test

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/kleene/kleene/examples/internal/cli"
)

func ExampleLines() {
	for line := range cli.Lines(strings.NewReader("\uFEFFone\r\ntwo")) {
		fmt.Println(line)
	}
	// Output:
	// one
	// two
}

func wide(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestLines(t *testing.T) {
	long := strings.Repeat("x", 1<<20)
	text, want := "aé𝜀\r\n\r\n"+long, []string{"aé𝜀", "", long}
	for name, c := range map[string]struct {
		in     string
		want   []string
		broken bool
	}{
		"CRLF":               {in: text, want: want},
		"LF":                 {in: strings.ReplaceAll(text, "\r", "") + "\n", want: want},
		"CR":                 {in: strings.ReplaceAll(text, "\n", ""), want: want},
		"marked UTF-8":       {in: "\uFEFF" + text, want: want},
		"UTF-16LE":           {in: wide(binary.LittleEndian, "\uFEFF"+text), want: want},
		"UTF-16BE":           {in: wide(binary.BigEndian, "\uFEFF"+text), want: want},
		"unmarked UTF-16LE":  {in: wide(binary.LittleEndian, text), want: want},
		"unmarked Russian":   {in: wide(binary.LittleEndian, "да\nнет\n"), want: []string{"да", "нет"}},
		"unmarked Chinese":   {in: wide(binary.BigEndian, "北京\r\n广州"), want: []string{"北京", "广州"}},
		"unmarked, one line": {in: wide(binary.BigEndian, "да"), want: []string{"да"}},
		"UTF-8, then UTF-16": {in: "foo\n" + wide(binary.LittleEndian, "bar\n"), want: []string{"foo"}, broken: true},
		"UTF-16, then UTF-8": {in: wide(binary.LittleEndian, "foo\n") + "bar\n", want: []string{"foo"}, broken: true},
		"both orders":        {in: wide(binary.LittleEndian, "a\n") + wide(binary.BigEndian, "\uFEFFb\n"), want: []string{"a"}, broken: true},
		"joined":             {in: wide(binary.LittleEndian, "\uFEFFa\n\uFEFFb\n"), want: []string{"a", "b"}},
		"empty":              {},
		"a mark alone":       {in: "\uFEFF"},
		"one byte":           {in: "a", want: []string{"a"}},
		"cut-off UTF-16":     {in: wide(binary.LittleEndian, "\uFEFFa\n") + "b", want: []string{"a"}, broken: true},
		"UTF-32":             {in: "\xff\xfe\x00\x00a\x00\x00\x00", broken: true},
	} {
		t.Run(name, func(t *testing.T) {
			var got []string
			var failure error
			for line, err := range cli.Lines(iotest.OneByteReader(strings.NewReader(c.in))) {
				failure = err
				if err == nil {
					got = append(got, line)
				}
			}
			if !slices.Equal(got, c.want) || (failure != nil) != c.broken {
				t.Errorf("got %.20q and %v, want %.20q and an error: %v", got, failure, c.want, c.broken)
			}
		})
	}
}

func echo(_ context.Context, line string) cli.Outcome { return cli.Outcome{Output: line} }

type writerFunc func([]byte) (int, error)

func (w writerFunc) Write(data []byte) (int, error) { return w(data) }

func TestAnInterruptKeepsTheLinesDone(t *testing.T) {
	ctx, interrupt := context.WithCancel(context.Background())
	defer interrupt()
	var out, errs strings.Builder
	env := cli.Env{Context: ctx, Out: &out, Err: &errs}
	status := env.Batch(cli.Lines(strings.NewReader("a\nb\nslow\nc\n")), 1,
		func(ctx context.Context, line string) cli.Outcome {
			if line == "slow" {
				interrupt()
				return cli.Outcome{Output: line, Err: ctx.Err()}
			}
			return echo(ctx, line)
		})
	if status != cli.Interrupted || out.String() != "a\nb\n" || errs.String() != "interrupted after 2 lines\n" {
		t.Errorf("got status %d, %q and %q", status, out.String(), errs.String())
	}
}

func TestFailedReadsAndWritesAreErrors(t *testing.T) {
	fault := errors.New("device gone")
	for name, env := range map[string]cli.Env{
		"write": {In: strings.NewReader("a\n"), Out: writerFunc(func([]byte) (int, error) { return 0, fault })},
		"read":  {In: io.MultiReader(strings.NewReader("a\nb"), iotest.ErrReader(fault)), Out: io.Discard},
	} {
		t.Run(name, func(t *testing.T) {
			var errs strings.Builder
			env.Context = context.Background()
			env.Err = &errs
			if status := env.Batch(cli.Lines(env.In), 2, echo); status != cli.Trouble ||
				!strings.Contains(errs.String(), fault.Error()) {
				t.Errorf("got status %d and %q", status, errs.String())
			}
		})
	}
}
