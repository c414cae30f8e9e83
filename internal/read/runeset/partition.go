package runeset

import "slices"

// Partition splits universe into the fewest classes such that each of the sets,
// within universe, is a union of classes. It also lists the classes of each set.
func Partition(universe Set, sets []Set) (classes []Set, within [][]int) {
	var cuts []rune
	for _, s := range append(sets[:len(sets):len(sets)], universe) {
		for _, r := range s {
			cuts = append(cuts, r.Lo, r.Hi+1)
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	// Piece i runs from cuts[i] up to cuts[i+1].
	pieces := func(s Set, visit func(i int)) {
		for _, r := range s {
			for i, _ := slices.BinarySearch(cuts, r.Lo); cuts[i] <= r.Hi; i++ {
				visit(i)
			}
		}
	}
	// Pieces of one colour are in the same sets so far. Each set splits the colours that it meets.
	colour := make([]int, len(cuts))
	split := []int{0}
	for _, s := range sets {
		fresh := len(split)
		pieces(s, func(i int) {
			if split[colour[i]] < fresh {
				split[colour[i]] = len(split)
				split = append(split, 0)
			}
			colour[i] = split[colour[i]]
		})
	}
	// Each colour within the universe is a class.
	classOf := make([]int, len(split))
	class := make([]int, len(cuts)) // both plus 1
	pieces(universe, func(i int) {
		if classOf[colour[i]] == 0 {
			classes = append(classes, nil)
			classOf[colour[i]] = len(classes)
		}
		class[i] = classOf[colour[i]]
		classes[class[i]-1] = append(classes[class[i]-1], Range{cuts[i], cuts[i+1] - 1})
	})
	within = make([][]int, len(sets))
	for n, s := range sets {
		pieces(s, func(i int) {
			if class[i] != 0 && classes[class[i]-1][0].Lo == cuts[i] {
				within[n] = append(within[n], class[i]-1)
			}
		})
	}
	return classes, within
}
