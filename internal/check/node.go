package check

import (
	"encoding/json"
	"os/exec"
	"strings"
	"testing"
)

// Node runs a script that finds a JSON text in the constant input, and decodes the value of
// its last expression. It skips the test where Node.js is not installed.
func Node[Output any](t *testing.T, script, input string) (output Output) {
	t.Helper()
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("node is not installed")
	}
	const frame = `const input = JSON.parse(require('fs').readFileSync(0, 'utf8'));
		console.log(JSON.stringify(eval(process.argv[1])))`
	node := exec.Command("node", "-e", frame, script)
	node.Stdin = strings.NewReader(input)
	reply, err := node.CombinedOutput()
	if err != nil || json.Unmarshal(reply, &output) != nil {
		t.Fatalf("node: %v: %.500s", err, reply)
	}
	return output
}

// JSON returns the JSON of each text.
func JSON(texts ...string) (encoded []string) {
	for _, text := range texts {
		quoted, _ := json.Marshal(text) // a string always encodes
		encoded = append(encoded, string(quoted))
	}
	return encoded
}

// NodeMatches tests each pattern on each text. The texts are JSON, so they can hold a lone surrogate.
func NodeMatches(t *testing.T, patterns []string, flags string, texts []string) [][]bool {
	t.Helper()
	input := "[[" + strings.Join(JSON(patterns...), ",") + "],[" + strings.Join(texts, ",") + `],"` + flags + `"]`
	return Node[[][]bool](t, `input[0].map(p => new RegExp(p, input[2])).map(re => input[1].map(t => re.test(t)))`, input)
}
