package cli

import (
	"fmt"
	"slices"
	"strings"
)

// Moves says in a few clauses where the groups of a translation have gone, if any has moved.
func Moves(groups [][]int) (moves []string) {
	shifted := len(groups) > 2
	for number, copies := range groups {
		shifted = shifted && slices.Equal(copies, []int{number + 1})
	}
	if shifted {
		return []string{"the match is group 1, and every other group has the next number"}
	}
	for number, copies := range groups {
		name := fmt.Sprint("group ", number)
		if number == 0 {
			name = "the match"
		}
		switch list := strings.Trim(fmt.Sprint(copies), "[]"); {
		case len(copies) == 0:
			moves = append(moves, name+" is never set")
		case len(copies) > 1:
			moves = append(moves, name+" is the first that is set of groups "+strings.ReplaceAll(list, " ", ", "))
		case copies[0] != number:
			moves = append(moves, name+" is group "+list)
		}
	}
	return moves
}
