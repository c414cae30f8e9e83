package kleenecheck_test

import (
	"fmt"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/kleene/kleene/examples/analyzer/kleenecheck"
)

// The list can go to multichecker.Main.
func Example() {
	analyzers := []*analysis.Analyzer{kleenecheck.Analyzer}
	fmt.Println(analyzers, analysis.Validate(analyzers))
	// Output: [kleene] <nil>
}

func TestBugs(t *testing.T) {
	analysistest.RunWithSuggestedFixes(t, analysistest.TestData(), kleenecheck.Analyzer, "shop", "mend")
}

func TestRewrites(t *testing.T) {
	flag := kleenecheck.Analyzer.Flags.Lookup("rewrite").Value
	if err := flag.Set("true"); err != nil {
		t.Fatal(err)
	}
	defer flag.Set("false")
	analysistest.RunWithSuggestedFixes(t, analysistest.TestData(), kleenecheck.Analyzer, "rewrite")
}
