package engines_test

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/efficient"
	"github.com/kleene/kleene/internal/propose/engines"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	texts := []string{"a line without any of the words in it"}
	apart, _ := engines.Compile(`^get|^put`)
	hoisted, _ := engines.Compile(`^(?:get|put)`)
	fmt.Println(apart.Cost(texts, check.Budget()) > 10*hoisted.Cost(texts, check.Budget()))
	// Output: true
}

func TestOnePassAgreesWithRegexp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pattern := engines.AsUsed(check.GoPatterns(8).Draw(t, "pattern"), prove.FullMatch)
		engine := reflect.ValueOf(regexp.MustCompile(pattern)).Elem().FieldByName("onepass")
		if !engine.IsValid() {
			t.Skip("package regexp no longer has the field")
		}
		p := check.Must(engines.Compile(pattern))(t)
		if chosen := !engine.IsNil(); p.OnePass && !chosen || chosen && !p.MayBeOnePass {
			t.Fatalf("%#q: Go says %v, the model %v and %v", pattern, chosen, p.OnePass, p.MayBeOnePass)
		}
	})
}

// BenchmarkModel reports the estimated time over the measured one, which should be much
// the same for each engine.
func BenchmarkModel(b *testing.B) {
	for name, pattern := range map[string]string{
		"one-pass":  `^[a-z]+-\d+(?:\.\d+)*$`,
		"prefix":    `user=(\w+)`,
		"backtrack": `(?i)\b(?:error|warn|fatal)\b`,
		"in-step":   `[a-z]{2,300}@\w+`,
	} {
		b.Run(name, func(b *testing.B) {
			workload := efficient.WorkloadOf(written.ReadGo(pattern))
			texts := slices.Concat(workload.Strangers, workload.Near)
			cost := check.Must(engines.Compile(pattern))(b).Cost(texts, check.Budget())
			re := regexp.MustCompile(pattern)
			b.ResetTimer()
			for range b.N {
				for _, text := range texts {
					re.MatchString(text)
				}
			}
			b.ReportMetric(float64(cost)/10*float64(b.N)/float64(b.Elapsed().Nanoseconds()), "model/measured")
		})
	}
}
