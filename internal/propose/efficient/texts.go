package efficient

import (
	"slices"

	"github.com/kleene/kleene/internal/propose/trial"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// strangers stand for the texts that have nothing to do with a pattern, which most are.
var strangers = []string{
	`10.1.4.27 - - [08/Oct/2025:17:03:11 +0200] "GET /static/app.js?v=3 HTTP/1.1" 304 0`,
	"Please review the attached Quarterly Report, and reply to kim@example.org before 5 pm.",
	"\tif err := db.QueryRow(ctx, query, user_id).Scan(&total); err != nil { // see #512",
	"eu-west-2/cache-node-0b31",
}

// The words drawn from a pattern, and the most rounds that a count gets beyond its least.
const (
	samples = 32
	spread  = 4
)

// A Workload is the texts on which a pattern is weighed.
type Workload struct {
	Strangers []string
	// Near has words of the pattern, and every second one is off by a rune.
	Near []string
}

// WorkloadOf returns the same texts for the same pattern.
func WorkloadOf(p *written.Pattern) Workload {
	w := Workload{Strangers: strangers}
	sampler := trial.Sampler{Spread: spread}
	for i := range samples {
		word := sampler.Word(p.Root)
		at := sampler.Random.Below(len(word) + 1)
		switch {
		case i%2 == 0:
		case i%4 == 1 && at < len(word):
			word = slices.Delete(word, at, at+1)
		default:
			word = slices.Insert(word, at, runeset.Printable.At(sampler.Random.Below(runeset.Printable.Len())))
		}
		w.Near = append(w.Near, string(word))
	}
	return w
}
