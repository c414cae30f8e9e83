// Package golangci registers [kleenecheck.Analyzer] as the module plugin "kleene" of golangci-lint.
// Its settings are "bugs" and "rewrite", which are the analyzer's flags.
package golangci

import (
	"errors"
	"strconv"

	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	"github.com/kleene/kleene/examples/analyzer/kleenecheck"
)

func init() {
	register.Plugin("kleene", func(settings any) (register.LinterPlugin, error) {
		return register.DecodeSettings[plugin](settings)
	})
}

type plugin struct {
	Bugs    bool `json:"bugs"`
	Rewrite bool `json:"rewrite"`
}

func (p plugin) BuildAnalyzers() ([]*analysis.Analyzer, error) {
	flags := &kleenecheck.Analyzer.Flags
	err := errors.Join(flags.Set("bugs", strconv.FormatBool(p.Bugs)), flags.Set("rewrite", strconv.FormatBool(p.Rewrite)))
	return []*analysis.Analyzer{kleenecheck.Analyzer}, err
}

func (plugin) GetLoadMode() string { return register.LoadModeTypesInfo }
