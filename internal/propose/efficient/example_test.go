package efficient_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/efficient"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	p := written.ReadGo(`^/api/users|^/static|^/api/teams`)
	chooser := efficient.NewChooser(p, prove.Find, check.Budget())
	chooser.Streamline(p.Text, goprog.NewVerifier(prove.Find))
	fmt.Println(chooser.Choice())
	// Output: ^/(?:api/(?:users|teams)|static)
}
