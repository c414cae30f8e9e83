package main

// mostCells bounds the table of changes, at 4 MB. Beyond it nothing is marked.
const mostCells = 1 << 20

// changes marks what is not in a longest common subsequence: from [0-9]+ to \d+, it marks [0-9] in
// the first and \d in the second.
func changes(before, after string) (was, is []piece) {
	x, y := []rune(before), []rune(after)
	if len(x)*len(y) > mostCells {
		return nil, plain(after)
	}
	// common[i][j] is the length of that subsequence for x[i:] and y[j:].
	common := make([][]int32, len(x)+1)
	for i := len(x); i >= 0; i-- {
		common[i] = make([]int32, len(y)+1)
		for j := len(y) - 1; j >= 0 && i < len(x); j-- {
			common[i][j] = max(common[i+1][j], common[i][j+1])
			if x[i] == y[j] {
				common[i][j] = common[i+1][j+1] + 1
			}
		}
	}
	for i, j := 0, 0; i < len(x) || j < len(y); {
		switch {
		case i < len(x) && j < len(y) && x[i] == y[j]:
			was = extended(was, x[i], "")
			is = extended(is, y[j], "")
			i++
			j++
		case j == len(y) || i < len(x) && common[i+1][j] >= common[i][j+1]:
			was = extended(was, x[i], dropped)
			i++
		default:
			is = extended(is, y[j], added)
			j++
		}
	}
	return was, is
}

func extended(pieces []piece, r rune, m mark) []piece {
	if len(pieces) == 0 || pieces[len(pieces)-1].Mark != m {
		pieces = append(pieces, piece{Mark: m})
	}
	pieces[len(pieces)-1].Text += string(r)
	return pieces
}
