package jflap_test

import (
	"fmt"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/jflap"
)

func Example() {
	file, _ := jflap.Read(`<structure><type>fa</type><state id="0"><initial/><final/></state>
		<transition><from>0</from><to>0</to><read>ab</read></transition></structure>`)
	fmt.Println(kleene.FromAutomaton(file.Automaton))
	// Output: (ab)* <nil>
}
