package linear_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/linear"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	schema := gate.Syntax{Engine: written.Schema, Mode: prove.Match}
	p, _ := schema.Read(`^v[0-9]+\.?[0-9]*-[a-z0-9]{2}$`)
	verdict, _ := schema.Growth(p, check.Budget())
	r := linear.Repairer{Syntax: schema, Notation: printer.Of(written.Schema), Verifier: schema.Verifier(), Budget: check.Budget()}
	fmt.Println(r.Repair(p, verdict))
	// Output: ^v\d+(?:\.\d*)?-[a-z0-9]{2}$
}
