package uicc_test

import (
	"errors"
	"fmt"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/uicc"
)

func TestT0(t *testing.T) {
	converse(t, start(t), `
		00C00000 10 -> 6F00
		`+selectUSIM+`
		00A40004 02 6F07 00 -> 6119
		00C00000 20 -> 6C19
		00C00000 02 -> 6217 6117
		00C00000 17 -> `+imsiFCP[4:]+` 9000
		00C00000 17 -> 6F00
		00A40004 02 6F07 -> 6119
		80F2000C 00 -> 9000
		00C00000 19 -> 6F00        # another command came between
		00700000 01 -> 01 9000
		00A40004 02 6F07 -> 6119
		01C00000 19 -> 6F00        # another channel
		80F20001 00 -> 6C0B
		80F20001 02 -> 8409 6109
		00C00000 09 -> `+usimAID+` 9000
		00B00000 -> 6C09`)
}

func TestWholeAnswersAndExtendedLengths(t *testing.T) {
	converse(t, startWhole(t), selectUSIM+`
		00A40004 02 6F07 00 -> `+imsiFCP+` 9000
		00A40004 02 6F07 02 -> 6217 6117
		00B00007 00 -> 7698 9000
		00B00007 03 -> 7698 6282
		00B2010C 00 -> A1A2A3A4 9000
		00B2010C 05 -> A1A2A3A4 6282
		00B2010C 03 -> 6700`)
	converse(t, start(t), selectUSIM+`
		80F20001 000168 -> 8409`+usimAID+` 9000
		00A40004 000002 6F07 0000 -> `+imsiFCP+` 9000
		00B08300 000000 -> `+counting(300)+` 9000
		00B00000 000101 -> `+counting(257)+` 9000
		00B00000 000168 -> `+counting(300)+` 6282
		00D60001 00012B `+counting(299)+` -> 9000
		00B00000 000000 -> 00`+counting(299)+` 9000`)
}

func TestMalformedCommands(t *testing.T) {
	converse(t, start(t), `
		 00 -> 6700
		00A400 -> 6700
		00A4000C 03 3F00 -> 6700
		00B00000 01 00 -> 6700
		10A4000C 02 3F00 -> 6E00
		FFCA0000 00 -> 6E00
		80A4000C 02 3F00 -> 6E00
		00F20000 00 -> 6E00
		0CA4000C 02 3F00 -> 6882
		00E20000 -> 6D00
		80E20000 -> 6D00
		00FA0000 -> 6D00
		00880081 01 00 -> 6D00
		80100000 02 FFFF -> 9000
		80100100 02 FFFF -> 6B00`)
	converse(t, uicc.New(new(card.Card), uicc.Options{}), "00A4000C 02 3F00 -> 9000\n00A4000C 02 2FE2 -> 6A82")
}

func TestHandler(t *testing.T) {
	var calls []string
	options := withKeys(t)
	options.Handler = func(s *uicc.Session, c apdu.Command) apdu.Response {
		calls = append(calls, fmt.Sprint(s.Application(c.Class.Channel()), " ", c))
		if c.Instruction == apdu.InsEnvelope {
			return apdu.Response{Status: apdu.StatusToolkitBusy}
		}
		return apdu.Response{Data: []byte{0xDB, 1, 2}}
	}
	converse(t, uicc.New(testCard(t), options), selectUSIM+`
		00880081 02 0A0B -> 6982
		A0880000 02 0A0B -> 9804
		00200001 08 `+pin+` -> 9000
		00880081 02 0A0B -> 6103
		00C00000 03 -> DB0102 9000
		00840000 08 -> 6103
		80C20000 01 D1 -> 9300`)
	assert.Equal(t, []string{"USIM AUTHENTICATE 00880081 0A0B", "USIM GET CHALLENGE 00840000 Le=8", "USIM ENVELOPE 80C20000 D1"}, calls)
}

func TestWatchAndSave(t *testing.T) {
	var seen []string
	var saved *card.Card
	var failure error
	s := uicc.New(testCard(t), uicc.Options{
		Watch: func(command, response []byte) { seen = append(seen, fmt.Sprintf("%X %X", command, response)) },
		Save:  func(c *card.Card) error { saved = c; return failure },
	})
	converse(t, s, selectUSIM+"00D68700 01 07 -> 9000")
	assert.Empty(t, card.Diff(s.Card(), saved, card.DiffOptions{}))
	failure = errors.New("the disk is full")
	converse(t, s, "00D60000 01 06 -> 6581\n00B00000 01 -> 07 9000")
	assert.Equal(t, []string{"00D687000107 9000", "00D600000106 6581", "00B0000001 079000"}, seen[1:])
}

func TestSessionsAreIndependent(t *testing.T) {
	base, options := testCard(t), withKeys(t)
	var all sync.WaitGroup
	for i := range 8 {
		all.Go(func() {
			converse(t, uicc.New(base, options), selectUSIM+fmt.Sprintf(`
				00200001 08 %s -> 63C2
				00D68300 01 %02X -> 9000
				00B08300 01 -> %02X 9000`, wrong, i+1, i+1))
		})
	}
	all.Wait()
	first, err := base.ReadBinary("USIM/AF03", 0, 1)
	require.NoError(t, err)
	assert.Equal(t, []byte{0}, first)
}

func TestATR(t *testing.T) {
	assert.Equal(t, unhex(t, "3B 87 80 1F C7 8031E073FE2117 35"), start(t).ATR())
	assert.Equal(t, unhex(t, "3B 87 81 B1 FE 45 1F C7 8031E073FE2117 3E"), startWhole(t).ATR())
	assert.Equal(t, unhex(t, "3B 00"), uicc.New(testSIM(t), uicc.Options{}).ATR())
	assert.Equal(t, []byte{0x3B, 1, 2}, uicc.New(testSIM(t), uicc.Options{ATR: []byte{0x3B, 1, 2}}).ATR())
}

func TestReadAllocatesOnlyItsResponse(t *testing.T) {
	s := uicc.New(testCard(t), withKeys(t))
	converse(t, s, selectUSIM+"00200001 08 "+pin+" -> 9000")
	for _, command := range [][]byte{unhex(t, "00B08700 09"), unhex(t, "00B00000 09"), unhex(t, "00B2010C 04")} {
		assert.EqualValues(t, 1, testing.AllocsPerRun(10, func() { _, _ = s.Transmit(command) }), "%X", command)
	}
}
