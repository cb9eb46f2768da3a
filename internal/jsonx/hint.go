package jsonx

import (
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/fault"
)

// maxWord is how much of a mistyped word is compared and quoted.
const maxWord = 64

// synonyms pairs the words that engineers and other tools use with the keys and names
// that they mean here, likeliest first.
var synonyms = [...]struct{ said, meant string }{
	{"5g 5gs 5gc nr ng_ran sa", "ngran"},
	{"4g lte e_utran eps", "eutran"},
	{"nb_iot nbiot nb", "eutran_nb"},
	{"3g umts wcdma hspa", "utran"},
	{"2g geran gprs edge", "gsm"},
	{"imsi iccid", "digits"},
	{"mcc mnc mcc_mnc mccmnc network", "plmn plmns"},
	{"rat technology access_technology", "act"},
	{"msisdn phone tel dialing_nr dialling_number", "number"},
	{"spn alpha alpha_id label", "name"},
	{"smsc sca tp_sc_addr", "service_centre"},
	{"mnc_len", "mnc_length"},
	{"impi nai impu", "identity nai uri"},
}

// fold makes case, hyphens, underscores and spaces alike.
func fold(s string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == ' ' {
			return '_'
		}
		return r
	}, strings.ToLower(s))
}

// Nearest returns the candidate that word is a synonym of or, failing that, is spelt
// most like, ignoring case. It returns the first of equals, and "" only when there are
// no candidates.
func Nearest(word string, candidates []string) string {
	best, _ := nearest(word, candidates)
	return best
}

// nearest is Nearest, and also reports whether the candidate is near enough to suggest.
func nearest(word string, candidates []string) (best string, near bool) {
	word = fold(word[:min(len(word), maxWord)])
	for _, s := range synonyms {
		for meant := range strings.FieldsSeq(s.meant) {
			if slices.Contains(strings.Fields(s.said), word) && slices.Contains(candidates, meant) {
				return meant, true
			}
		}
	}
	least := 0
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
	return best, least <= max(len(word), 3)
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
	const longestList = 16
	best, near := nearest(word, candidates)
	if !near && len(candidates) > 1 && len(candidates) <= longestList {
		return fault.Invalid("unknown %s %s; the %ss are %s", what, quote(word), what, strings.Join(candidates, ", "))
	}
	return fault.Invalid("unknown %s %s; did you mean %q?", what, quote(word), best)
}

func quote(word string) string {
	if len(word) > maxWord {
		return strconv.Quote(word[:maxWord]) + "..."
	}
	return strconv.Quote(word)
}
