package main

import (
	"bufio"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/input"
)

const (
	imsiPath  = `"path":"USIM/6F07"`
	imsiBytes = `"hex":"` + imsiHex + `"`
	imsiValue = `"value":{"digits":"001010123456789"}`
)

func object(members ...string) string { return "{" + strings.Join(members, ",") + "}\n" }

func TestLines(t *testing.T) {
	const own = `"n": 1.50e3,"s":"\u00e9\/\",}\\","o":{"hex": [1, {}]}`
	for _, test := range []struct {
		command, in, out string
		status           int
	}{
		{"decode", object(own, imsiPath, imsiBytes), object(own, imsiPath, imsiBytes, imsiValue), exitOK},
		{"decode", object(`"name":"imsi"`, imsiBytes), object(`"name":"imsi"`, imsiBytes, imsiValue), exitOK},
		{"decode", object(`"error":"old","value":1`, imsiPath, imsiBytes), object(imsiPath, imsiBytes, imsiValue), exitOK},
		{"decode", object(`"value":1`, imsiPath), object(imsiPath, `"error":"the line has no \"hex\""`), exitData},
		{"decode", object(imsiPath, `"hex":12`), object(imsiPath, `"hex":12,"error":"\"hex\" is a number, not a string"`), exitData},
		{"decode", object(imsiPath, `"error":"old"`), object(imsiPath, `"error":"old"`), exitData},
		{"decode", " \n[]\n{}", "\n" + object(`"error":"not a line of JSON Lines: it is an array, not an object"`) +
			object(`"error":"the line has no \"path\""`), exitData},
		{"encode", object(`"hex":"00","error":"old"`, imsiPath, imsiValue), object(imsiBytes, imsiPath, imsiValue), exitOK},
		{"encode", object(imsiPath, imsiBytes), object(imsiPath, `"error":"the line has no \"value\""`), exitData},
		{"encode", object(imsiPath, imsiBytes, `"value":1`),
			object(imsiPath, `"value":1,"error":"EF.IMSI: expected an object, not a number"`), exitData},
	} {
		got := simef(test.in, test.command, "--lines")
		assert.Equal(t, test.out, got.stdout)
		assert.Equal(t, test.status, got.status, test.in)
	}
}

func TestBadLinesSurviveAPipe(t *testing.T) {
	in := object(imsiPath, `"hex":"0809"`) + object(`"path":"3F00/7FE0/6F07","name":"IMSI"`, imsiBytes) +
		"{nonsense\r\n" + strings.Repeat(" ", input.MaxLine+1) + "\n\uFEFF" + object(imsiPath, imsiBytes)
	decoded := simef("", "decode", "--lines", atFile(t, "card.jsonl", in))
	lines := strings.SplitAfter(decoded.stdout, "\n")
	require.Len(t, lines, 6)
	assert.Contains(t, lines[0], `"hex":"0809","error":"EF.IMSI: `)
	assert.Contains(t, lines[1], imsiBytes+`,"error":"unknown file`)
	assert.Contains(t, lines[2], `{"error":"not a line of JSON Lines: column 2: `)
	assert.Contains(t, lines[3], "over the limit")
	assert.Equal(t, object(imsiPath, imsiBytes, imsiValue), lines[4])
	assert.Contains(t, decoded.stderr, `simef: 4 of 5 lines came out with "error"; the first is line 1: EF.IMSI: `)
	assert.Equal(t, decoded, simef(decoded.stdout, "encode", "--lines"))
}

func TestLinesAnswerBeforeTheInputEnds(t *testing.T) {
	stdin, requests := io.Pipe()
	replies, stdout := io.Pipe()
	status := make(chan int)
	go func() {
		status <- (&app{stdin, stdout, io.Discard, card.NewCatalog()}).run([]string{"decode", "--lines"})
	}()
	reader := bufio.NewReader(replies)
	for range 2 {
		_, err := io.WriteString(requests, object(imsiPath, imsiBytes))
		require.NoError(t, err)
		reply, err := reader.ReadString('\n')
		require.NoError(t, err)
		assert.Equal(t, object(imsiPath, imsiBytes, imsiValue), reply)
	}
	require.NoError(t, requests.Close())
	assert.Equal(t, exitOK, <-status)
}
