package uicc

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"slices"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

const mfPath = "3F00"

// Options adjusts a [Session]. The zero value is a T=0 card that asks for no key.
// Any number of sessions may use the same Options.
type Options struct {
	// Keys are the card's PINs and administrative keys. A key that is not given counts
	// as verified, and any value that is presented for it is right.
	Keys map[fcp.KeyReference]Key

	// WholeAnswers returns data with the command that asks for it, as a T=1 card does.
	// Otherwise the card answers 61xx and 6Cxx, or 9Fxx and 67xx in the GSM class.
	// A command with extended lengths always gets a whole answer.
	WholeAnswers bool

	// ATR replaces the answer to reset that the session would make up.
	ATR []byte

	// Handler answers AUTHENTICATE and every other instruction that the session does
	// not know. It returns the whole response, which the session delivers by the rules
	// of T=0. It sees AUTHENTICATE only once PIN1 is satisfied. It may call any
	// method of s but Transmit and Reset, and must not keep the command's data.
	// A Status of zero means 9000. Without a handler, those instructions get 6D00.
	Handler func(s *Session, command apdu.Command) apdu.Response

	// Watch is called after each exchange with its bytes, which may include keys.
	// It must neither change nor keep them.
	Watch func(command, response []byte)

	// Save is called with the changed card before a change is acknowledged. If it
	// fails, the change is dropped and the command gets 6581, a memory problem.
	Save func(changed *card.Card) error
}

// A Session is one card in one reader. Like a real card it takes one command at a
// time, so it is not safe for concurrent use. Separate sessions are independent.
type Session struct {
	card    *card.Card
	options Options
	isSIM   bool

	keys   []keyState
	locked fcp.KeySet // the keys that are still to be verified

	channels        []channel
	channelLimit    int
	lastApplication string // survives a reset (TS 102 221 8.5.1.2)
	held            heldResponse
}

// New returns a session that has just been reset. It works on a clone of c, so c
// never changes, and sessions share the memory of every file that they do not update.
func New(c *card.Card, options Options) *Session {
	s := &Session{card: c.Clone(), options: options, isSIM: c.IsSIM(), keys: newKeys(options.Keys)}
	s.options.Keys, s.options.ATR = nil, bytes.Clone(options.ATR)
	if s.file(mfPath) == nil {
		mf, _ := card.NewFile(card.Info{Path: mfPath})
		_ = s.card.Add(mf) // only an empty card lacks the MF, and that has room for it
	}
	s.Reset()
	return s
}

// Card returns the card as it is now. Later commands do not change the result.
func (s *Session) Card() *card.Card { return s.card.Clone() }

// Application returns the path of the application that is active on a logical
// channel, such as "USIM", or "" if there is none.
func (s *Session) Application(channel int) string {
	if !s.isOpen(channel) {
		return ""
	}
	return s.channels[channel].application
}

// Current returns the path of the current file of a logical channel: its EF, or else its
// directory. It returns "" if the channel is not open.
func (s *Session) Current(channel int) string {
	if !s.isOpen(channel) {
		return ""
	}
	return cmp.Or(s.channels[channel].ef, s.channels[channel].directory)
}

// Reset does what a reset or a loss of power does: it closes the logical channels,
// selects the MF and forgets which keys were verified. Files and retry counters stay.
func (s *Session) Reset() {
	s.channels, s.channelLimit = []channel{{directory: mfPath}}, standardChannels
	s.held = heldResponse{afterReset: true}
	for i := range s.keys {
		s.keys[i].verified = false
	}
	s.updateLocks()
}

// ATR returns the answer to reset. Unless [Options.ATR] is given, it offers T=0, or
// T=1 for a UICC that gives whole answers.
func (s *Session) ATR() []byte {
	switch {
	case len(s.options.ATR) > 0:
		return bytes.Clone(s.options.ATR)
	case s.isSIM:
		return []byte{0x3B, 0x00}
	}
	// The layout is that of TS 102 221 annex D: any voltage class, the clock may stop,
	// every way to select, and eight or more channels, which the card assigns.
	protocol := []byte{0x80}
	if s.options.WholeAnswers {
		protocol = []byte{0x81, 0xB1, 0xFE, 0x45}
	}
	atr := slices.Concat([]byte{0x3B, 0x87}, protocol, []byte{0x1F, 0xC7, 0x80, 0x31, 0xE0, 0x73, 0xFE, 0x21, 0x17})
	var check byte
	for _, b := range atr[1:] {
		check ^= b
	}
	return append(atr, check)
}

// Transmit answers one command. The response ends in a status word, whatever the
// command holds, and is the caller's to keep. The error is always nil.
func (s *Session) Transmit(command []byte) (response []byte, err error) {
	r := s.respond(command)
	response = binary.BigEndian.AppendUint16(r.Data, uint16(r.Status))
	if s.options.Watch != nil {
		s.options.Watch(command, response)
	}
	return response, nil
}

// file returns the file or directory at a clean path that the card is known to have.
func (s *Session) file(path string) *card.File {
	f, _ := s.card.File(path)
	return f
}

// change applies an edit to a copy of the card, and keeps the copy once it is saved.
func (s *Session) change(edit func(*card.Card) error) apdu.Status {
	changed := s.card.Clone()
	if err := edit(changed); err != nil {
		return statusOf(err)
	}
	if s.options.Save != nil && s.options.Save(changed.Clone()) != nil {
		return apdu.StatusMemoryProblem
	}
	s.card = changed
	return apdu.StatusOK
}

func statusOf(err error) apdu.Status {
	if errors.Is(err, schema.ErrTooLong) {
		return apdu.StatusNotEnoughMemory
	}
	return apdu.Status(card.StatusWord(err))
}
