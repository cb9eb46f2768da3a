package input

import (
	"strconv"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/internal/fault"
)

// replyData returns the bounds of the hex in s. That is all of s, unless s is a
// modem's reply, +CRSM: <sw1>,<sw2>[,<response>] (TS 27.007 clause 8.18), with
// or without the echoed command before it and OK after it.
func replyData(s string) (start, end int, err error) {
	rest := strings.TrimLeftFunc(s, isSeparator)
	command, echoed := cutPrefixFold(rest, "AT+CRSM=")
	if echoed {
		rest = strings.TrimLeftFunc(command[max(0, strings.IndexAny(command, "\r\n+")):], isSeparator)
	}
	rest, isReply := cutPrefixFold(rest, "+CRSM:")
	if !isReply {
		if _, failed := cutPrefixFold(rest, "+CME ERROR"); failed || echoed {
			return 0, 0, fault.Invalid("the modem gave no +CRSM reply, so there is no data")
		}
		return 0, len(s), nil
	}
	start = len(s) - len(rest)
	rest = strings.TrimRightFunc(rest, isSeparator)
	if n := len(rest) - len("OK"); n >= 0 && strings.EqualFold(rest[n:], "OK") {
		rest = rest[:n]
	}
	end = start + len(rest)

	first, rest, _ := strings.Cut(rest, ",")
	second, data, _ := strings.Cut(rest, ",")
	if err := checkStatus(first, second); err != nil {
		return 0, 0, err
	}
	if strings.TrimFunc(data, isSeparator) == "" {
		return 0, 0, fault.Short("the +CRSM reply carries no data")
	}
	return end - len(data), end, nil
}

// checkStatus accepts the status bytes of a normal ending, given in decimal.
func checkStatus(first, second string) error {
	sw1, err1 := strconv.ParseUint(strings.TrimSpace(first), 10, 8)
	sw2, err2 := strconv.ParseUint(strings.TrimSpace(second), 10, 8)
	if err1 != nil || err2 != nil {
		return fault.Invalid("a +CRSM reply must start with two decimal status bytes, such as 144,0")
	}
	status := apdu.Status(sw1<<8 | sw2)
	if status.OK() {
		return nil
	}
	return fault.Invalid("the +CRSM reply has status %d,%d (%v): %s", sw1, sw2, status, status.Meaning())
}

func cutPrefixFold(s, prefix string) (string, bool) {
	if len(s) < len(prefix) || !strings.EqualFold(s[:len(prefix)], prefix) {
		return s, false
	}
	return s[len(prefix):], true
}
