package generate

import "github.com/kleene/kleene/internal/random"

// Words returns count random words of one length.
func Words(seed uint64, count, length, letters int) []string {
	source := random.Source(seed)
	words := make([]string, count)
	word := make([]byte, length)
	for i := range words {
		for j := range word {
			word[j] = Letters[source.Below(letters)]
		}
		words[i] = string(word)
	}
	return words
}
