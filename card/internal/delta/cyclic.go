package delta

import (
	"bytes"
	"slices"
)

// Added returns how many of the first records of next must be added to a cyclic file
// that holds old, the last of them first. Each one moves all the others down by one
// (TS 102 221 8.2.2.3). A record of old that is unknown is nil.
func Added(old, next [][]byte) int {
	added := 0
	for !slices.EqualFunc(old[:len(old)-added], next[added:], bytes.Equal) {
		added++
	}
	return added
}
