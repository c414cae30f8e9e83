// Package tables is the program tables, and the same subcommand of kleene.
package tables

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/internal/generate"
)

type table struct {
	letters int
	rows    []string // the paper's letters, or with -efforts the names of efforts
}

func paperTables() []table {
	standard := []string{"", "r", "s", "S", "rs", "rS", "sS", "rsS", "f", "fr", "fs", "fS", "frs", "frS", "fsS", "frsS"}
	var all []string
	for _, letters := range standard {
		all = append(all, "n"+letters)
	}
	all = slices.Concat(all, []string{"nra", "nraS"}, standard)
	return []table{{2, []string{"n", "", "s", "rS", "rsS", "frsS"}}, {2, all}, {1, all}, {3, all}, {4, all}}
}

type experiment struct {
	cli.Env
	progress    *cli.Progress
	seed        uint64
	count, size int
	efforts     bool
	limits      kleene.Option
}

const largestSize = 20_000 // generating takes time in the square of the size

// Run is the whole program.
func Run(env cli.Env) cli.Status {
	x := experiment{Env: env, progress: env.NewProgress()}
	flags := env.Flags(cli.Help{
		Usage:   "tables [flags]",
		Does:    "Tables prints the tables of Le Charlier's paper for this implementation.",
		Example: `tables -table 2 -count 3`,
	})
	only := flags.Int("table", 0, "print only this table, from 1 to 5")
	flags.IntVar(&x.count, "count", 10, "expressions in each row; the paper has 100")
	flags.IntVar(&x.size, "size", 1000, "the size of each expression")
	flags.Uint64Var(&x.seed, "seed", 1, "the seed of the generator")
	flags.BoolVar(&x.efforts, "efforts", false, "compare frsS with the efforts, each expression on its own")
	if status, ok := flags.Parse(0); !ok {
		return status
	}
	x.limits = flags.Limits()
	tables := paperTables()
	if *only < 0 || *only > len(tables) || x.count < 1 || x.size < 1 || x.size > largestSize {
		return env.Fail(errors.New("-table must be from 1 to 5, -count at least 1, and -size from 1 to 20000"))
	}
	for i, t := range tables {
		if *only != i+1 && (*only != 0 || x.efforts && i == 0) {
			continue
		}
		if x.efforts {
			t.rows = []string{"frsS", kleene.Fast.String(), kleene.Default.String(), kleene.Thorough.String()}
		}
		if err := x.print(i+1, t); err != nil {
			x.progress.Clear()
			return env.Fail(err)
		}
	}
	return cli.OK
}

const columns = "%-10s %5v %5v %7v %5v %5v %5v %8v %8v %8v %8v %4v %4v\n"

func (x *experiment) print(number int, t table) error {
	exprs := generate.Expressions(x.seed, x.count, x.size, t.letters)
	_, err := fmt.Fprintf(x.Out, "Table %d. %d random expressions of size %d over {%s}\n"+columns, number, x.count, x.size,
		strings.Join(strings.Split(generate.Letters[:t.letters], ""), ","),
		"algorithms", "l_N", "n_min", "l_avg", "l_1/4", "l_1/2", "l_3/4", "t_avg", "t_1/4", "t_1/2", "t_3/4", "gc", "gc_f")
	for i := 0; i < len(t.rows) && err == nil; i++ {
		var line string
		line, err = x.row(t.rows[i], exprs, t.letters)
		if err == nil {
			x.progress.Clear()
			_, err = fmt.Fprint(x.Out, line)
		}
	}
	if err == nil {
		_, err = fmt.Fprintln(x.Out)
	}
	return err
}

func optionFor(name string) (kleene.Option, error) {
	var effort kleene.Effort
	if effort.Set(name) == nil {
		return kleene.WithEffort(effort), nil
	}
	algorithms, err := kleene.ParseAlgorithms(name)
	return kleene.WithAlgorithms(algorithms), err
}

func (x *experiment) row(name string, exprs []string, letters int) (string, error) {
	option, err := optionFor(name)
	if err != nil {
		return "", err
	}
	allWords := "a*"
	if letters > 1 {
		allWords = "(" + strings.Join(strings.Split(generate.Letters[:letters], ""), "+") + ")*"
	}
	var sizes, times []float64
	var normalized, minimal, collections, failures int
	s := kleene.New(option, x.limits) // as in the paper, one background serves a whole row
	for i, expr := range exprs {
		x.progress.Show("algorithms %q: expression %d of %d", name, i+1, len(exprs))
		if x.efforts {
			s = kleene.New(option, x.limits)
		}
		start := time.Now()
		result, err := s.Simplify(x.Context, expr)
		if err != nil {
			return "", err
		}
		sizes = append(sizes, float64(result.Size))
		times = append(times, time.Since(start).Seconds())
		normalized = normalized + result.NormalizedSize
		collections = collections + result.Collections
		failures = failures + result.FailedCollections
		if result.Expr == allWords {
			minimal++
		}
	}
	if name == "" {
		name = "(none)"
	}
	l := summary(sizes, "%.1f", "%.0f")
	t := summary(times, "%.4f", "%.4f")
	return fmt.Sprintf(columns, name, normalized/len(exprs), minimal, l[0], l[1], l[2], l[3], t[0], t[1], t[2], t[3],
		collections, failures), nil
}

// summary returns the mean and the three quartiles.
func summary(values []float64, meanFormat, quartileFormat string) (cells [4]string) {
	slices.Sort(values)
	sum := 0.0
	for _, v := range values {
		sum += v
	}
	cells[0] = fmt.Sprintf(meanFormat, sum/float64(len(values)))
	for q := 1; q < len(cells); q++ {
		cells[q] = fmt.Sprintf(quartileFormat, values[q*len(values)/4])
	}
	return cells
}
