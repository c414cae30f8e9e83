package tables

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

func Example() {
	var out strings.Builder
	Run(cli.Env{Context: context.Background(), Args: []string{"-table", "1", "-size", "10"}, Out: &out, Err: os.Stderr})
	fmt.Println(strings.Fields(strings.Split(out.String(), "\n")[1]))
	// Output: [algorithms l_N n_min l_avg l_1/4 l_1/2 l_3/4 t_avg t_1/4 t_1/2 t_3/4 gc gc_f]
}

func TestEveryTableHasItsRowsAndRepeats(t *testing.T) {
	sizes := func(args ...string) (rows []string) {
		var out strings.Builder
		if status := Run(cli.Env{Context: context.Background(), Args: args, Out: &out, Err: os.Stderr}); status != cli.OK {
			t.Fatalf("status %d", status)
		}
		for _, line := range strings.Split(out.String(), "\n") {
			if fields := strings.Fields(line); len(fields) == 13 && fields[0] != "algorithms" {
				rows = append(rows, strings.Join(fields[:7], " "))
			}
		}
		return rows
	}
	rows := sizes("-count", "3", "-size", "30")
	if len(rows) != 6+4*34 || !slices.Equal(rows, sizes("-count", "3", "-size", "30")) ||
		slices.Equal(rows, sizes("-count", "3", "-size", "30", "-seed", "2")) {
		t.Errorf("%d rows, or sizes that do not follow the seed", len(rows))
	}
	if rows := sizes("-efforts", "-count", "2", "-size", "20"); len(rows) != 4*4 {
		t.Errorf("%d rows of efforts", len(rows))
	}
	clitest.Run{Args: []string{"-table", "6"}, Status: cli.Trouble, Err: "from 1 to 5"}.Verify(t, Run)
}
