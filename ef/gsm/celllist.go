package gsm

import (
	"math/bits"
	"slices"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
)

// cellList is octets 2 to 17 of a neighbour cell description (TS 44.018 10.5.2.22).
type cellList [cellListSize]byte

const (
	cellListSize = 16
	cellListBits = 8 * cellListSize
	arfcnBits    = 10
	arfcnCount   = 1 << arfcnBits
	bitmap0Last  = 124 // the highest ARFCN of FormatBitmap0
	maxNodes     = 28  // the most that any rangeTree has
)

// Places in a cellList, from 0 at b8 of its first byte.
const (
	partialBit   = 2
	sequenceBit  = 3
	subformatBit = 4
	zeroBit      = 5 // in FormatRange1024, whether ARFCN 0 is listed
	originBit    = 7 // in the later formats, the carrier from which the others count
	offsetsBit   = originBit + arfcnBits
)

func (l *cellList) get(at, width int) (n int) {
	for i := at; i < at+width; i++ {
		n = n<<1 | int(l[i/8]>>(7-i%8)&1)
	}
	return n
}

// put sets bits that are still zero.
func (l *cellList) put(at, width, n int) {
	for i := at + width - 1; i >= at; i, n = i-1, n>>1 {
		l[i/8] |= byte(n&1) << (7 - i%8)
	}
}

// format returns the format of l, unless it is reserved.
func (l *cellList) format() (_ FrequencyFormat, ok bool) {
	switch kind := l.get(0, 2); {
	case kind != 0b10:
		return FormatBitmap0, kind == 0b00
	case l.get(subformatBit, 1) == 0:
		return FormatRange1024, true
	}
	return FormatRange512 + FrequencyFormat(l.get(subformatBit+1, 2)), true
}

// appendCarriers appends the carriers of l. If it has bits set after them, ok is false.
func (l *cellList) appendCarriers(arfcns []uint16, format FrequencyFormat) (_ []uint16, ok bool) {
	origin := 0
	switch format {
	case FormatBitmap0:
		for n := 1; n <= bitmap0Last; n++ {
			if l.get(cellListBits-n, 1) == 1 {
				arfcns = append(arfcns, uint16(n))
			}
		}
		return arfcns, true
	case FormatRange1024:
		if l.get(zeroBit, 1) == 1 {
			arfcns = append(arfcns, 0)
		}
	default:
		origin = l.get(originBit, arfcnBits)
		arfcns = append(arfcns, uint16(origin))
	}
	if format == FormatVariableBitmap {
		for at := offsetsBit; at < cellListBits; at++ {
			if l.get(at, 1) == 1 {
				arfcns = append(arfcns, uint16((origin+at-offsetsBit+1)%arfcnCount))
			}
		}
		return arfcns, true
	}
	tree := newRangeTree(format)
	at := tree.start
	for k := 1; k <= tree.nodes; k++ {
		if tree.w[k] = l.get(at, tree.width(k)); tree.w[k] == 0 {
			break
		}
		arfcns = append(arfcns, uint16((origin+tree.offset(k))%arfcnCount))
		at += tree.width(k)
	}
	for at < cellListBits && l.get(at, 1) == 0 {
		at++
	}
	return arfcns, at == cellListBits
}

// putCarriers writes the format and the carriers, which are distinct and below 1024.
func (l *cellList) putCarriers(arfcns []uint16, format FrequencyFormat) error {
	if format == FormatBitmap0 {
		for _, n := range arfcns {
			if n < 1 || n > bitmap0Last {
				return fault.Invalid("format %v holds ARFCN 1 to %d, not %d", format, bitmap0Last, n)
			}
			l.put(cellListBits-int(n), 1, 1)
		}
		return nil
	}
	l.put(0, 2, 0b10)
	if format != FormatVariableBitmap {
		return l.putRange(arfcns, format)
	}
	origin, err := l.putOrigin(arfcns, format, cellListBits-offsetsBit+1)
	if err != nil {
		return err
	}
	for _, n := range arfcns {
		if n != origin {
			l.put(offsetsBit+distance(origin, n)-1, 1, 1)
		}
	}
	return nil
}

// putOrigin writes the first carrier from which all lie within span, and the bits of
// the format before it.
func (l *cellList) putOrigin(arfcns []uint16, format FrequencyFormat, span int) (uint16, error) {
	if len(arfcns) == 0 {
		return 0, fault.Invalid("format %v needs a carrier", format)
	}
	for _, origin := range arfcns {
		if !slices.ContainsFunc(arfcns, func(n uint16) bool { return distance(origin, n) >= span }) {
			l.put(subformatBit, 3, 0b100|int(format-FormatRange512))
			l.put(originBit, arfcnBits, int(origin))
			return origin, nil
		}
	}
	return 0, fault.Invalid("format %v holds only carriers in a span of %d", format, span)
}

func (l *cellList) putRange(arfcns []uint16, format FrequencyFormat) (err error) {
	tree := newRangeTree(format)
	var origin uint16
	if format != FormatRange1024 {
		if origin, err = l.putOrigin(arfcns, format, 1<<tree.rootBits); err != nil {
			return err
		}
	}
	room := tree.nodes
	if slices.Contains(arfcns, origin) {
		room++
		if format == FormatRange1024 {
			l.put(zeroBit, 1, 1)
		}
	}
	if len(arfcns) > room {
		return codec.Overflow(len(arfcns), room, "carrier")
	}
	offsets := make([]int, 0, maxNodes)
	for _, n := range arfcns {
		if n != origin {
			offsets = append(offsets, distance(origin, n))
		}
	}
	tree.fill(offsets)
	for k, at := 1, tree.start; k <= tree.nodes; k, at = k+1, at+tree.width(k) {
		l.put(at, tree.width(k), tree.w[k])
	}
	return nil
}

// distance counts up from one ARFCN to another, past 1023 to 0.
func distance(from, to uint16) int { return int((to - from) % arfcnCount) }

// rangeTree is the numbers W(1), W(2) and so on of a range format (TS 44.018
// 10.5.2.13). A node of n bits is a point on a circle numbered 1 to 2^n-1. Its left
// child counts through the half of the circle before it, and its right child through
// the half after it. Zero ends the list.
type rangeTree struct {
	start    int // the place of W(1)
	rootBits int
	nodes    int
	w        [1 + maxNodes]int
}

func newRangeTree(format FrequencyFormat) rangeTree {
	switch format {
	case FormatRange1024:
		return rangeTree{start: zeroBit + 1, rootBits: 10, nodes: 16}
	case FormatRange512:
		return rangeTree{start: offsetsBit, rootBits: 9, nodes: 17}
	case FormatRange256:
		return rangeTree{start: offsetsBit, rootBits: 8, nodes: 21}
	default:
		return rangeTree{start: offsetsBit, rootBits: 7, nodes: maxNodes}
	}
}

// rowSize returns the number of nodes at the depth of node k. The children of k are
// k+rowSize(k) on the left and k+2*rowSize(k) on the right.
func rowSize(k int) int { return 1 << (bits.Len(uint(k)) - 1) }

func (t *rangeTree) width(k int) int { return t.rootBits + 1 - bits.Len(uint(k)) }

// offset returns the point on the root's circle for which node k stands.
func (t *rangeTree) offset(k int) int {
	n := t.w[k]
	for k > 1 {
		parents := rowSize(k) / 2
		if k -= parents; k < 2*parents {
			n += 1<<(t.width(k)-1) - 1
		} else {
			k -= parents
		}
		n = (t.w[k]+n-1)%(1<<t.width(k)-1) + 1
	}
	return n
}

// fill sets the nodes from distinct points on the root's circle, which it overwrites.
// Each node is the first point under it that halves the others, with any odd one on
// the left; a circle of odd size always has one. So points in the order of their
// nodes give the same tree again.
func (t *rangeTree) fill(points []int) {
	var under [maxNodes]int // the node on whose circle each point now lies
	for i := range points {
		under[i] = 1
	}
	for k := 1; k <= len(points); k++ {
		circle := 1<<t.width(k) - 1
		members := make([]int, 0, maxNodes)
		for i, p := range points {
			if under[i] == k {
				members = append(members, p)
			}
		}
		t.w[k] = median(members, circle)
		for i, p := range points {
			switch ahead := (p - t.w[k] + circle) % circle; {
			case under[i] != k:
			case ahead > circle/2:
				under[i], points[i] = k+rowSize(k), ahead-circle/2
			case ahead > 0:
				under[i], points[i] = k+2*rowSize(k), ahead
			}
		}
	}
}

// median returns the first point that has half of all, rounded down, in the half of
// the circle before it.
func median(points []int, circle int) int {
	for _, pivot := range points {
		before := 0
		for _, p := range points {
			if (p-pivot+circle)%circle > circle/2 {
				before++
			}
		}
		if before == len(points)/2 {
			return pivot
		}
	}
	return 0
}
