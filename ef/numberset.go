package ef

import (
	"math/bits"
	"strconv"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
)

// listNumbers returns a JSON list of the bits of set, the lowest of which has the
// number first.
func listNumbers(set uint64, first int) []byte {
	b := []byte{'['}
	for rest := set; rest != 0; rest &= rest - 1 {
		if rest != set {
			b = append(b, ',')
		}
		b = strconv.AppendInt(b, int64(first+bits.TrailingZeros64(rest)), 10)
	}
	return append(b, ']')
}

// parseNumbers undoes listNumbers, for numbers from first to last.
func parseNumbers(data []byte, first, last int) (uint64, error) {
	list, err := jsonx.Parse(data)
	if err != nil {
		return 0, err
	}
	if list.Kind != jsonx.Array && list.Kind != jsonx.Null {
		return 0, fault.Invalid("want a list of numbers from %d to %d, not %v", first, last, list.Kind)
	}
	var set uint64
	for i, item := range list.Items {
		n, err := strconv.Atoi(item.Text)
		if item.Kind != jsonx.Number || err != nil || n < first || n > last {
			return 0, fault.Invalid("want a number from %d to %d", first, last).In(fault.Index("", i))
		}
		set |= 1 << (n - first)
	}
	return set, nil
}
