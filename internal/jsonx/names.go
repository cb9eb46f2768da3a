package jsonx

import "strings"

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
