package main

import (
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"
)

// request is the parameters of +CRSM (TS 27.007 8.18). Those left out are zero.
type request struct {
	command, file int
	p1, p2, p3    int
	data          []byte
	path          []byte // of the file's directory, from the MF
}

// restrictedAccess answers +CRSM. What the card refuses is still OK, with its status word.
func (m *modem) restrictedAccess(parameters []string) ([]string, error) {
	r, err := parseRequest(parameters)
	if err != nil {
		return nil, err
	}
	data, err := m.transmit(r)
	word := statusWord(err)
	line := fmt.Sprintf("+CRSM: %d,%d", word>>8, word&0xFF)
	if len(data) > 0 {
		line += fmt.Sprintf(`,"%X"`, data)
	}
	return []string{line}, nil
}

func parseRequest(given []string) (request, error) {
	var p [7]string
	ok := copy(p[:], given) == len(given) && p[0] != ""
	number := func(text string, bits int) int {
		n, err := strconv.ParseUint(text, 10, bits)
		ok = ok && (err == nil || text == "")
		return int(n)
	}
	octets := func(text string) []byte {
		if len(text) >= 2 && strings.HasPrefix(text, `"`) && strings.HasSuffix(text, `"`) {
			text = text[1 : len(text)-1] // Android leaves the quotes out
		}
		b, err := hex.DecodeString(text)
		ok = ok && err == nil
		return b
	}
	r := request{
		command: number(p[0], 8), file: number(p[1], 16),
		p1: number(p[2], 8), p2: number(p[3], 8), p3: number(p[4], 8),
		data: octets(p[5]), path: octets(p[6]),
	}
	if !ok || len(r.path)%2 != 0 {
		return request{}, errSyntax
	}
	return r, nil
}
