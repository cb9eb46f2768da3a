package jsonx

import (
	"strconv"
	"strings"

	"github.com/simef/simef/internal/fault"
)

// maxWord is how much of a mistyped word is compared and quoted.
const maxWord = 64

// Key returns the JSON key of a Go field name: snake case, with an acronym, its
// plural and its version number kept as one word.
func Key(goName string) string {
	name := joinMixedCase(goName)
	key := make([]byte, 0, len(name)+4)
	for i := range len(name) {
		c := name[i]
		if i > 0 && name[i-1] != '_' && startsWord(name, i) {
			key = append(key, '_')
		}
		if isUpper(c) {
			c += 'a' - 'A'
		}
		key = append(key, c)
	}
	return string(key)
}

// joinMixedCase respells the terms whose inner capitals do not start a word.
func joinMixedCase(name string) string {
	for _, term := range [...]string{"AcT", "IoT", "ProSe", "QoS", "VoLTE", "WiFi"} {
		before, after, found := strings.Cut(name, term)
		if found && !continuesWord(after) {
			name = before + term[:1] + strings.ToLower(term[1:]) + after
		}
	}
	return name
}

func startsWord(name string, i int) bool {
	previous := name[i-1]
	switch {
	case isDigit(name[i]):
		return isLower(previous) && isGeneration(name[i+1:]) // Allowed5GS
	case !isUpper(name[i]):
		return false
	case isLower(previous) || continuesWord(name[i+1:]):
		return true
	case isDigit(previous) && !isGeneration(name[i:]):
		// After one letter, a number is inside the acronym: V2X, but PC5RAT.
		stem := strings.TrimRight(name[:i], "0123456789")
		n := len(stem)
		return n > 1 && (isLower(stem[n-1]) || isUpper(stem[n-2]))
	}
	return false
}

// continuesWord reports whether s starts with small letters other than the "s"
// of PLMNs or the "v" of IPv6.
func continuesWord(s string) bool {
	switch first, second := byteAt(s, 0), byteAt(s, 1); first {
	case 's':
		return isLower(second)
	case 'v':
		return !isDigit(second)
	default:
		return isLower(first)
	}
}

// isGeneration reports whether s starts with the G of 5GS or 3GPP.
func isGeneration(s string) bool { return byteAt(s, 0) == 'G' && !continuesWord(s[1:]) }

func byteAt(s string, i int) byte {
	if i < len(s) {
		return s[i]
	}
	return 0
}

func isUpper(c byte) bool { return 'A' <= c && c <= 'Z' }
func isLower(c byte) bool { return 'a' <= c && c <= 'z' }

// fold makes case, hyphens, underscores and spaces alike.
func fold(s string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == ' ' {
			return '_'
		}
		return r
	}, strings.ToLower(s))
}

// Nearest returns the candidate that is spelt most like word, ignoring case. It
// returns the first of equals, and "" only when there are no candidates.
func Nearest(word string, candidates []string) string {
	word = fold(word[:min(len(word), maxWord)])
	best, least := "", 0
	for i, candidate := range candidates {
		folded := fold(candidate)
		cost := 2 * distance(word, folded)
		if min(len(word), len(folded)) >= 3 && (strings.Contains(folded, word) || strings.Contains(word, folded)) {
			cost = min(cost, 3) // a part of a name ranks between one slip and two
		}
		if i == 0 || cost < least {
			best, least = candidate, cost
		}
	}
	return best
}

// distance counts the insertions, deletions, changes and swaps from a to b.
func distance(a, b string) int {
	older, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range len(b) {
			cost := above[j]
			if a[i] != b[j] {
				cost = 1 + min(cost, above[j+1], row[j])
			}
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				cost = min(cost, older[j-1]+1)
			}
			row[j+1] = cost
		}
	}
	return row[len(b)]
}

// unknown reports a key or name that is not among the candidates.
func unknown(what, word string, candidates []string) error {
	if len(candidates) == 0 {
		return fault.Invalid("unknown %s %s", what, quote(word))
	}
	return fault.Invalid("unknown %s %s; did you mean %q?", what, quote(word), Nearest(word, candidates))
}

func quote(word string) string {
	if len(word) > maxWord {
		return strconv.Quote(word[:maxWord]) + "..."
	}
	return strconv.Quote(word)
}
