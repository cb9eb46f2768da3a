package trace

import (
	"errors"
	"fmt"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/fcp"
)

// An Exchange is a command and its response as they were sent, or a reset.
type Exchange struct {
	// Number is the exchange's line or packet in its source, counted from 1.
	Number  int
	Command apdu.Command
	// Response has a Status of zero if the source does not hold it.
	Response apdu.Response
	// Target is the file that AT+CRSM names, and nil for an APDU.
	Target *Target

	// Reset says that the card was reset, and that there is no command. ATR is its
	// answer, if the source holds that.
	Reset bool
	ATR   []byte

	// AfterGap says that a command before this one was lost, which may have selected
	// another file.
	AfterGap bool
}

// A Target is a file that a modem is to select by itself (TS 27.007 8.18).
type Target struct {
	File      fcp.FileID
	Directory []fcp.FileID // the path from the MF, if it is given
}

// The errors of [ParseGSMTAP].
var (
	ErrNoExchange = errors.New("not a GSMTAP packet with an APDU or an ATR")
	ErrDamaged    = errors.New("damaged exchange")
)

// ParseGSMTAP reads the payload of a UDP packet, as SIMtrace and similar tools send to
// port 4729. The exchange shares the memory of payload, and has no Number.
func ParseGSMTAP(payload []byte) (Exchange, error) {
	const (
		version, typeSIM = 2, 4
		headerSize       = 16
		subtypeAt        = 12
		subtypeAPDU      = 0
		subtypeATR       = 1
	)
	if len(payload) < 3 || payload[0] != version || payload[2] != typeSIM {
		return Exchange{}, ErrNoExchange
	}
	start := 4 * int(payload[1])
	if start < headerSize || start > len(payload) {
		return Exchange{}, fmt.Errorf("%w: the GSMTAP header is cut", ErrDamaged)
	}
	switch body, subtype := payload[start:], payload[subtypeAt]; {
	case subtype == subtypeATR || subtype == subtypeAPDU && isATR(body):
		return Exchange{Reset: true, ATR: body}, nil
	case subtype != subtypeAPDU:
		return Exchange{}, ErrNoExchange
	default:
		if e, ok := splitExchange(body); ok {
			return e, nil
		}
	}
	return Exchange{}, fmt.Errorf("%w: not a command followed by its response", ErrDamaged)
}

// isATR reports whether b starts as an answer to reset does, and as no command can.
func isATR(b []byte) bool { return len(b) >= 2 && (b[0] == 0x3B || b[0] == 0x3F) }

// endsInStatus reports whether the last two bytes can be a status word.
func endsInStatus(b []byte) bool {
	if len(b) < 2 {
		return false
	}
	sw1 := b[len(b)-2]
	return sw1 > 0x60 && sw1 <= 0x6F || sw1 >= 0x90 && sw1 <= 0x9F
}

// onlyReceives reports whether the fifth byte of a command counts the bytes of its response.
func onlyReceives(c apdu.Command) bool {
	const insGetData = 0xCA // ISO/IEC 7816-4
	switch c.Instruction {
	case apdu.InsReadBinary, apdu.InsReadRecord, apdu.InsGetResponse, apdu.InsStatus,
		apdu.InsFetch, apdu.InsGetChallenge, apdu.InsManageChannel, insGetData:
		return true
	}
	return c.Instruction == apdu.InsRetrieveData && c.P2 < firstBlock
}

// splitExchange divides what passed over the wire for one command: its header, data in
// one direction or both, and the status word (TS 102 221 7.3.1.1).
func splitExchange(b []byte) (e Exchange, ok bool) {
	const headerSize = 5
	if len(b) < headerSize+1 || !endsInStatus(b) {
		return e, false
	}
	end := min(headerSize, len(b)-2) // of the command
	body := b[end : len(b)-2]
	header, _ := apdu.ParseCommand(b[:end])
	switch size := int(b[4]); {
	case len(body) == 0:
	case onlyReceives(header):
		if len(body) > header.Le {
			return e, false
		}
	case len(body) < size:
		return e, false
	default:
		if end += size; size > 0 && len(body) > size && body[size] == 0 {
			end++ // an Le, since no response to a command with data starts with 00
		}
	}
	e.Command, _ = apdu.ParseCommand(b[:end])
	e.Response, _ = apdu.ParseResponse(b[end:])
	return e, e.Command.Class.IsValid()
}
