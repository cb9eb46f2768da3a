package main

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/simef/simef/bcd"
)

// subscriber is what differs from card to card.
type subscriber struct {
	imsi   string
	iccid  bcd.Digits
	msisdn *string // nil if the sheet has no such column
}

// spreadsheetDigits is how many digits of a number a spreadsheet keeps.
const spreadsheetDigits = 15

const asText = "format the column as text and enter it again from its source"

var (
	scientific = regexp.MustCompile(`^\d+([.,]\d+)?[eE][+-]?\d+$`)
	fraction   = regexp.MustCompile(`^\d+[.,]0+$`)
	grouped    = regexp.MustCompile(`^\d{1,3}([.,'’]\d{3})+$`)
	decimal    = regexp.MustCompile(`^\d+$`)
)

// parseSubscriber refuses what a spreadsheet has taken for a number. It repairs
// nothing, since a wrong guess would be written to a card.
func parseSubscriber(r row, imsiDigits int) (s subscriber, err error) {
	if r.err != nil {
		return s, r.err
	}
	fail := func(column string, err error) (subscriber, error) {
		return subscriber{}, fmt.Errorf("%s %.40q %w", column, r.cells[column], err)
	}
	if s.imsi, err = parseIMSI(r.cells[imsiColumn], imsiDigits); err != nil {
		return fail(imsiColumn, err)
	}
	if s.iccid, err = parseICCID(r.cells[iccidColumn]); err != nil {
		return fail(iccidColumn, err)
	}
	if cell, ok := r.cells[msisdnColumn]; ok {
		number, err := parseMSISDN(cell)
		if err != nil {
			return fail(msisdnColumn, err)
		}
		s.msisdn = &number
	}
	return s, nil
}

func parseIMSI(cell string, length int) (string, error) {
	text, _ := unmark(cell)
	switch err := checkDigits(text); {
	case err != nil:
		return "", err
	case len(text) < length && text[0] != '0':
		return "", fmt.Errorf("has %d digits, not %d, so it may have lost leading zeros; %s, or give --imsi-digits", len(text), length, asText)
	case len(text) != length:
		return "", fmt.Errorf("has %d digits, not %d", len(text), length)
	}
	return text, nil
}

func parseICCID(cell string) (bcd.Digits, error) {
	text, marked := unmark(cell)
	if len(text) == 20 { // lists often show the F that pads 19 digits
		text = strings.TrimRight(text, "Ff")
	}
	switch err := checkDigits(text); {
	case err != nil:
		return bcd.Digits{}, err
	case len(text) < 18 || len(text) > 20:
		return bcd.Digits{}, fmt.Errorf("has %d digits, not 18 to 20", len(text))
	case !marked && strings.Trim(text[spreadsheetDigits:], "0") == "":
		// The check digit alone would let one in ten of these through.
		return bcd.Digits{}, fmt.Errorf("has only zeros after digit 15, as a spreadsheet leaves a long number; %s, or put ' before it if it is right", asText)
	}
	return bcd.Parse(text)
}

func parseMSISDN(cell string) (string, error) {
	text, _ := unmark(cell)
	if text == "" {
		return "", nil
	}
	digits, international := strings.CutPrefix(text, "+")
	if international {
		digits = strings.ReplaceAll(digits, "-", "")
	}
	switch err := checkDigits(digits); {
	case err != nil:
		return "", err
	case !international:
		return "", errors.New("needs a + and a country code; a spreadsheet drops the + unless the column is text")
	case len(digits) > 15:
		return "", fmt.Errorf("has %d digits, more than 15", len(digits))
	}
	return "+" + digits, nil
}

// unmark removes spaces, and the ' or ="" that makes a spreadsheet keep digits as text.
func unmark(cell string) (text string, marked bool) {
	text = strings.Join(strings.Fields(cell), "")
	if inner, ok := strings.CutPrefix(text, `="`); ok {
		return strings.CutSuffix(inner, `"`)
	}
	return strings.CutPrefix(text, "'")
}

func checkDigits(text string) error {
	switch {
	case text == "":
		return errors.New("is empty")
	case scientific.MatchString(text):
		return errors.New("is in scientific notation, so a spreadsheet took it for a number; " + asText)
	case fraction.MatchString(text):
		return errors.New("ends in a decimal fraction, so a spreadsheet took it for a number; " + asText)
	case grouped.MatchString(text):
		return errors.New("has thousands separators, so a spreadsheet took it for a number; " + asText)
	case !decimal.MatchString(text):
		return errors.New("is not all digits")
	}
	return nil
}
