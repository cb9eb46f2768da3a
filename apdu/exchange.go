package apdu

import (
	"bytes"
	"context"
	"errors"
	"fmt"
)

// A Transmitter sends one command to a card and returns the response, which
// ends in its status word. An error means that there is no response, and that
// the card may or may not have carried the command out.
type Transmitter interface {
	Transmit(command []byte) (response []byte, err error)
}

// TransmitterFunc makes a function a Transmitter.
type TransmitterFunc func(command []byte) (response []byte, err error)

// Transmit calls f.
func (f TransmitterFunc) Transmit(command []byte) ([]byte, error) { return f(command) }

// ErrEndless is wrapped by the error for a card that keeps announcing more data.
var ErrEndless = errors.New("the card's response does not end")

// maxParts bounds the GET RESPONSE commands for one command. It allows the
// longest response in parts of 255 bytes.
const maxParts = MaxExtendedLe/MaxData + 1

// Exchange sends c and returns its whole response. It follows TS 102 221
// clause 7.3.1.1 and TS 51.011 clause 9.1, and suits T=0 and T=1 alike:
//
//   - After 61xx, 9Fxx or 9Exx, it fetches the data with GET RESPONSE. It does
//     the same when a command of case 4 gets only a warning or 91xx, and then
//     returns that status word with the data.
//   - After 6Cxx, or 67xx from a GSM SIM, it sends a command that expects data
//     once more, with the right Le.
//   - If a command of case 1 or 4 gets 6700, it sends it once more with exactly
//     one length byte, which is the only form that some readers and modems take.
//   - 91xx is a success. The proactive command is left on the card.
//
// A command that presents a key is never sent twice. A refusal by the card is
// not an error here: see [Command.Check]. The context is looked at before each
// transmission; a Transmitter that can hang needs a time limit of its own.
func Exchange(ctx context.Context, t Transmitter, c Command) (Response, error) {
	r, err := transmitWithRightLe(ctx, t, c)
	if err != nil {
		return Response{}, err
	}
	if tpdu := c.asTPDU(); r.Status == StatusWrongLength && tpdu.Le != c.Le && c.Class != ClassGSM && !c.HasKey() {
		if r, err = transmit(ctx, t, tpdu); err != nil {
			return Response{}, err
		}
	}
	if r.Status&0xFF00 == StatusGSMDownloadError {
		return fetchBehind(ctx, t, c, r.Status, r.Status.length())
	}
	if len(r.Data) == 0 && c.mayHoldBack(r.Status) {
		return fetchBehind(ctx, t, c, r.Status, MaxLe)
	}
	return fetchRest(ctx, t, c, r)
}

// asTPDU returns c as T=0 carries it, with exactly one length byte.
func (c Command) asTPDU() Command {
	if len(c.Data) > 0 {
		c.Le = 0
	} else if c.Le == 0 {
		c.Le = MaxLe
	}
	return c
}

func (c Command) isCase4() bool { return len(c.Data) > 0 && c.Le > 0 }

// mayHoldBack reports whether a T=0 card that answers c with s alone may have
// data for GET RESPONSE (TS 102 221 clause 7.3.1.1.4, step 4b).
func (c Command) mayHoldBack(s Status) bool {
	if !c.isCase4() || c.Class == ClassGSM || c.Instruction == InsSearchRecord && s == StatusEndReached {
		return false
	}
	return s.Warning() || s>>12 == 9 && s != StatusOK && !s.announcesData()
}

func (s Status) announcesData() bool {
	return s&0xFF00 == StatusBytesAvailable || s&0xFF00 == StatusGSMBytesAvailable
}

// fetchBehind returns the status s, with any data that the card has behind it.
func fetchBehind(ctx context.Context, t Transmitter, c Command, s Status, length int) (Response, error) {
	r, err := fetchRest(ctx, t, c, Response{Status: StatusBytesAvailable | Status(byte(length))})
	if err == nil && (len(r.Data) == 0 || r.Status.OK()) {
		r.Status = s
	}
	return r, err
}

// fetchRest adds to r the data that its status word announces.
func fetchRest(ctx context.Context, t Transmitter, c Command, r Response) (Response, error) {
	class := ClassGSM
	if c.Class != ClassGSM {
		class, _ = ClassISO.OnChannel(c.Class.Channel())
	}
	for parts := 0; r.Status.announcesData(); parts++ {
		part, err := transmitWithRightLe(ctx, t, Command{Class: class, Instruction: InsGetResponse, Le: r.Status.length()})
		if err != nil {
			return Response{}, err
		}
		r = Response{Data: append(r.Data, part.Data...), Status: part.Status}
		stalled := len(part.Data) == 0 && parts > 0
		if len(r.Data) > MaxExtendedLe || r.Status.announcesData() && (stalled || parts+1 == maxParts) {
			return Response{}, fmt.Errorf("%s: %w", c.Name(), ErrEndless)
		}
	}
	return r, nil
}

// transmitWithRightLe sends c, and sends it again if the card corrects its Le.
func transmitWithRightLe(ctx context.Context, t Transmitter, c Command) (Response, error) {
	r, err := transmit(ctx, t, c)
	if err != nil || c.Le == 0 || c.HasKey() || r.Status.length() == c.Le {
		return r, err
	}
	gsmLength := c.Class == ClassGSM && len(c.Data) == 0 && r.Status&0xFF00 == StatusWrongLength && r.Status.SW2() != 0
	if r.Status&0xFF00 != StatusWrongLe && !gsmLength {
		return r, nil
	}
	c.Le = r.Status.length()
	return transmit(ctx, t, c)
}

// transmit makes one transmission.
func transmit(ctx context.Context, t Transmitter, c Command) (Response, error) {
	if err := ctx.Err(); err != nil {
		return Response{}, err
	}
	if c.Class == ClassGSM {
		c = c.asTPDU()
	}
	b, err := c.MarshalBinary()
	if err == nil {
		b, err = t.Transmit(b)
	}
	var r Response
	if err == nil {
		r, err = ParseResponse(bytes.Clone(b)) // t may use its buffer again
	}
	if err != nil {
		return Response{}, fmt.Errorf("%s: %w", c.Name(), err)
	}
	return r, nil
}
