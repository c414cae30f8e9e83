package golangci_test

import (
	"fmt"

	"github.com/golangci/plugin-module-register/register"

	_ "github.com/kleene/kleene/examples/analyzer/golangci"
)

// This is what golangci-lint does with the settings.
func Example() {
	newPlugin, _ := register.GetPlugin("kleene")
	plugin, _ := newPlugin(map[string]bool{"bugs": true})
	analyzers, err := plugin.BuildAnalyzers()
	fmt.Println(analyzers, analyzers[0].Flags.Lookup("bugs").Value, err)
	// Output: [kleene] true <nil>
}
