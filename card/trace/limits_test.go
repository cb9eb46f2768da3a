package trace_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card/trace"
)

func accepted(i apdu.Instruction, p1, p2 byte, data ...byte) trace.Exchange {
	return trace.Exchange{
		Command:  apdu.Command{Class: i.Class(), Instruction: i, P1: p1, P2: p2, Data: data},
		Response: apdu.Response{Status: apdu.StatusOK},
	}
}

func TestMoreFilesThanACardHolds(t *testing.T) {
	var exchanges []trace.Exchange
	for n := range 1 << 14 {
		exchanges = append(exchanges, accepted(apdu.InsSelect, 0x08, 0x0C, 0x80+byte(n>>8), byte(n)))
	}
	followed := trace.Follow(exchanges, nil)
	assert.Equal(t, "3F00/BFFF", followed.Steps[len(exchanges)-1].Path)
	assert.Equal(t, []string{"the card is left empty, since it exceeds the limit of 16384 files"}, followed.Notes)
}

func TestMoreObjectsThanAFileHolds(t *testing.T) {
	emptyList := accepted(apdu.InsRetrieveData, 0, 0x80, 0x5C)
	emptyList.Response.Data = []byte{0x5C, 0}
	exchanges := []trace.Exchange{accepted(apdu.InsSelect, 0x08, 0x0C, 0x2F, 0x99), emptyList}
	for n := range 1025 {
		exchanges = append(exchanges, accepted(apdu.InsSetData, 0, 0x80, 0x9F, 0x81+byte(n>>7), byte(n&0x7F), 1, 7))
	}
	assert.Len(t, contents(trace.Follow(exchanges[:len(exchanges)-1], nil))["3F00/2F99"], 2*5*1024)
	assert.Equal(t, "?", contents(trace.Follow(exchanges, nil))["3F00/2F99"])
}
