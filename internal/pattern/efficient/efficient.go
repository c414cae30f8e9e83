package efficient

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/pattern/lists"
	"github.com/kleene/kleene/internal/pattern/written"
	"github.com/kleene/kleene/internal/prove"
)

type Options struct {
	Mode      prove.Mode
	Verifier  prove.Verifier
	Lists     lists.Writer
	OnlyLists bool
}

func Improve(p *written.Pattern, o Options, b background.Budget) string { return p.Text }
