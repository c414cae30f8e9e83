package kleene_test

import (
	"runtime/debug"
	"testing"
)

func TestMain(m *testing.M) {
	// These tests keep little and allocate much, so the collector would take a quarter of their time.
	debug.SetGCPercent(400)
	m.Run()
}
