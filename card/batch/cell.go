package batch

import (
	"encoding/hex"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
)

// Each parse function takes a cell and returns its value. Its error continues a sentence
// that starts with the column, and never quotes the cell, which may be a key.

const (
	minIMSIDigits, maxIMSIDigits   = 6, 15
	minICCIDDigits, maxICCIDDigits = 18, 20
	maxMSISDNDigits                = 15
	spreadsheetDigits              = 15 // how many digits of a number a spreadsheet keeps

	asText    = "format the column as text and enter it again from its source"
	asNumber  = ", so a spreadsheet took it for a number; " + asText
	lostZeros = ", so it may have lost leading zeros; " + asText
)

func parseIMSI(cell string, length int) (string, error) {
	text, _ := unmark(cell)
	switch err := checkDigits(text); {
	case err != nil:
		return "", err
	case len(text) < length && text[0] != '0':
		return "", fault.Invalid("has %d digits, not %d%s, or give --imsi-digits", len(text), length, lostZeros)
	case len(text) != length:
		return "", fault.Invalid("has %d digits, not %d", len(text), length)
	}
	return text, nil
}

func parseICCID(cell string) (string, error) {
	text, marked := unmark(cell)
	if len(text) == maxICCIDDigits { // lists often show the F that pads a shorter one
		text = strings.TrimRight(text, "Ff")
	}
	switch err := checkDigits(text); {
	case err != nil:
		return "", err
	case len(text) < minICCIDDigits || len(text) > maxICCIDDigits:
		return "", fault.Invalid("has %d digits, not %d to %d", len(text), minICCIDDigits, maxICCIDDigits)
	case !marked && strings.Trim(text[spreadsheetDigits:], "0") == "":
		// The check digit alone would let one in ten of these through.
		return "", fault.Invalid("has only zeros after digit 15, as a spreadsheet leaves a long number; %s, or put ' before it if it is right", asText)
	}
	if digits, _ := bcd.Parse(text); !digits.LuhnValid() {
		return "", fault.Invalid("does not end in its check digit; look for a mistyped digit, or add the check digit if it was left out")
	}
	return text, nil
}

func parseMSISDN(cell string, allowLocal bool) (string, error) {
	text, _ := unmark(cell)
	if text == "" {
		return "", nil
	}
	digits, international := strings.CutPrefix(strings.TrimPrefix(text, "("), "+")
	plus, punctuation := "", "-()"
	if international {
		plus, punctuation = "+", "-()./\u2010\u2011\u2013"
		if strings.Contains(digits, "(0)") {
			return "", fault.Invalid("has (0), which is not dialled after a country code; leave it out")
		}
	}
	if !isScientific(digits) && !hasZeroFraction(digits) {
		digits = without(digits, func(r rune) bool { return strings.ContainsRune(punctuation, r) })
	}
	switch err := checkDigits(digits); {
	case err != nil:
		return "", err
	case !international && !allowLocal:
		return "", fault.Invalid("needs a + and a country code; a spreadsheet drops the + unless the column is text; to write it as it is, give --local-msisdn")
	case len(digits) > maxMSISDNDigits:
		return "", fault.Invalid("has %d digits, more than %d", len(digits), maxMSISDNDigits)
	}
	return plus + digits, nil
}

// parseKey reads K or OPc, which has 16 bytes, or for TUAK 32.
func parseKey(cell string) (string, error) {
	text, _ := unmark(cell)
	switch key, err := input.Hex(text); {
	case text == "":
		return "", errEmptyKey()
	case err == nil && (len(key) == 16 || len(key) == 32):
		return hex.EncodeToString(key), nil
	case isScientific(text) && len(text) < 24:
		return "", checkDigits(text)
	}
	return "", fault.Invalid("is not 32 hex digits, or for TUAK 64")
}

// parseCode reads a PIN, a PUK or an administrative key, which usually has so many digits
// at least.
func parseCode(cell string, usual int) (string, error) {
	text, marked := unmark(cell)
	switch _, err := apdu.ParseKey(text); {
	case text == "":
		return "", errEmptyKey()
	case isDecimal(text) && len(text) < usual && !marked:
		return "", fault.Invalid("has fewer than %d digits%s, or put ' before it if it is right", usual, lostZeros)
	case err != nil:
		return "", fault.Invalid("is not %d to 8 decimal digits, or 16 hex digits", min(usual, 4))
	}
	return text, nil
}

func errEmptyKey() error { return fault.Invalid("is empty, and a key is never invented or shared") }

// parseDigits reads a code of fixed length, such as an MCC. An empty cell has no value.
func parseDigits(cell string, least, most int) (string, error) {
	text, _ := unmark(cell)
	switch err := checkDigits(text); {
	case text == "":
	case err != nil:
		return "", err
	case len(text) < least:
		return "", fault.Invalid("has fewer than %d digits%s", least, lostZeros)
	case len(text) > most:
		return "", fault.Invalid("has more than %d digits", most)
	}
	return text, nil
}

// parseACC reads the bytes of EF ACC in hex, as vendors list them.
func parseACC(cell string) (string, error) {
	text, _ := unmark(cell)
	if b, err := input.Hex(text); text != "" && (err != nil || len(b) != 2) {
		return "", fault.Invalid("is not 4 hex digits; if it has lost leading zeros, %s, and for a list of classes call the column ACC.classes", asText)
	}
	return text, nil
}

// parseText reads the value of a field.
func parseText(cell string) (string, error) {
	switch text, marked := unmark(cell); {
	case !utf8.ValidString(cell):
		return "", fault.Invalid(`is not in UTF-8; save the sheet as "CSV UTF-8"`)
	case strings.ContainsFunc(cell, func(r rune) bool { return unicode.IsControl(r) && !unicode.IsSpace(r) }):
		return "", fault.Invalid("has a control character")
	case slices.Contains([]string{"#N/A", "#NAME?", "#REF!", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!"}, cell):
		return "", fault.Invalid("is the error of a spreadsheet's formula")
	case marked && cell[0] == '=':
		return strings.TrimSuffix(strings.TrimPrefix(cell, `="`), `"`), nil
	case marked && text != "" && strings.Trim(text, "+0123456789abcdefABCDEF") == "":
		return cell[1:], nil
	case isScientific(cell) && strings.Contains(cell, "+"):
		return "", checkDigits(cell)
	}
	return cell, nil
}

// unmark removes spaces, and the ' or ="" that makes a spreadsheet keep digits as text.
func unmark(cell string) (text string, marked bool) {
	text = without(cell, func(r rune) bool { return unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.Is(unicode.Cf, r) })
	if inner, ok := strings.CutPrefix(text, `="`); ok && strings.HasSuffix(inner, `"`) {
		return inner[:len(inner)-1], true
	}
	return strings.CutPrefix(text, "'")
}

func without(text string, drop func(rune) bool) string {
	return strings.Map(func(r rune) rune {
		if drop(r) {
			return -1
		}
		return r
	}, text)
}

func checkDigits(text string) error {
	switch {
	case isDecimal(text):
		return nil
	case text == "":
		return fault.Invalid("is empty")
	case isScientific(text):
		return fault.Invalid("is in scientific notation" + asNumber)
	case hasZeroFraction(text):
		return fault.Invalid("ends in a decimal fraction" + asNumber)
	case isDecimal(without(text, func(r rune) bool { return strings.ContainsRune(".,'’", r) })):
		return fault.Invalid("has thousands separators" + asNumber)
	}
	return fault.Invalid("is not all digits")
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func isDecimal(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return !isDigit(r) })
}

// cutFraction splits a number at its decimal point or comma.
func cutFraction(text string) (whole, fraction string, found bool) {
	return strings.Cut(strings.Replace(text, ",", ".", 1), ".")
}

// isScientific reports whether text is like 2.62011E+14.
func isScientific(text string) bool {
	mantissa, exponent, _ := strings.Cut(strings.Replace(text, "e", "E", 1), "E")
	whole, fraction, found := cutFraction(mantissa)
	return isDecimal(strings.TrimLeft(exponent, "+-")) && isDecimal(whole) && (!found || isDecimal(fraction))
}

// hasZeroFraction reports whether text is like 262011234567891.0.
func hasZeroFraction(text string) bool {
	whole, fraction, _ := cutFraction(text)
	return isDecimal(whole) && (fraction == "0" || fraction == "00")
}
