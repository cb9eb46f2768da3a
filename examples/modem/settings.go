package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
)

// choices lists the values of each setting. The first is the default.
var choices = map[string][]string{
	"+CMEE": {"1", "0", "2"},                // TS 27.007 9.1
	"+CSCS": {`"UTF-8"`, `"UCS2"`, `"IRA"`}, // 5.5
	"+CFUN": {"1", "0", "4"},                // 8.2
	"+CPBS": {`"SM"`, `"ON"`, `"FD"`},       // 8.11
}

func (m *modem) setting(name string) string { return cmp.Or(m.settings[name], choices[name][0]) }

// settingCommand sets, reads or lists the values of a setting.
func (m *modem) settingCommand(command string) ([]string, error) {
	if name, reads := strings.CutSuffix(command, "?"); reads && choices[name] != nil {
		return []string{name + ": " + m.setting(name)}, nil
	}
	name, value, _ := strings.Cut(command, "=")
	switch values := choices[name]; {
	case values != nil && value == "?":
		return []string{fmt.Sprintf("%s: (%s)", name, strings.Join(values, ","))}, nil
	case slices.Contains(values, value):
		m.settings[name] = value
		return nil, nil
	}
	return nil, errSyntax
}

// text returns a string constant in the character set that +CSCS has chosen.
func (m *modem) text(s string) string {
	switch m.setting("+CSCS") {
	case `"UCS2"`:
		var digits strings.Builder
		for _, unit := range utf16.Encode([]rune(s)) {
			fmt.Fprintf(&digits, "%04X", unit)
		}
		s = digits.String()
	case `"IRA"`:
		s = strings.Map(func(r rune) rune {
			if r > unicode.MaxASCII {
				return '?'
			}
			return r
		}, s)
	}
	return quote(s)
}
