package sms

import (
	"bytes"

	"github.com/simef/simef/bcd"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// CommandType is what a [Command] asks for (TS 23.040 9.2.3.19). A service centre
// may define the values from E0.
//
//simef:enum prefix=Command open
type CommandType uint8

// The commands, each of which is about a message that was submitted before.
const (
	CommandEnquire CommandType = iota
	CommandCancelReport
	CommandDelete
	CommandEnableReport
)

// Command is an SMS-COMMAND, an instruction to the service centre (TS 23.040 9.2.2.4).
//
// It has the type bits of a status report, and only its direction tells them apart.
// A [TPDU] therefore never decodes one: use [Command.CutBinary], as EF SMS does for
// a message from the terminal.
type Command struct {
	ReportRequested bool  `json:",omitempty"`
	RFU             uint8 `json:",omitempty"` // b8 and b5 to b3 of the first byte, in their places

	Reference uint8 // TP-MR of the command itself; 255 on a card until it is sent
	Protocol  uint8 `show:"hex"` // TP-PID
	Type      CommandType
	// MessageNumber and Destination are the reference and the destination of the
	// message that the command is about. Destination is zero if there is none.
	MessageNumber uint8
	Destination   Address `json:",omitzero"`

	Header Header       `ef:"optional"` // nil if there is no header
	Data   schema.Bytes `json:",omitempty"`
}

const (
	commandSpare       = 0x9C
	mostCommandData    = 157 // with the header (TS 23.040 9.2.3.21)
	firstCentreDefined = 0xE0
)

var commandBits = [...]bitField{
	{commandSpare, schema.RoleValue, "rfu"},
	{firstHeader, schema.RolePresence, "header"},
	{firstReport, schema.RoleValue, "report_requested"},
	{typeMask, schema.RoleTag, ""},
}

// CutBinary decodes the command that starts b, and returns what follows it. It
// refuses one that would not encode to the same bytes.
func (m *Command) CutBinary(b []byte) (rest []byte, err error) {
	if len(b) == 0 {
		return nil, fault.Short("%s", defectShort)
	}
	if b[0]&typeMask != typeCommand {
		return nil, fault.Invalid("the message is not an SMS-COMMAND").At(0)
	}
	var room [mostSize]byte
	r := reader{b: b}
	m.read(&r)
	switch {
	case r.defect == defectShort:
		return nil, fault.Short("%s", defectShort).At(len(b))
	case r.defect != "":
		return nil, fault.Invalid("%s", r.defect)
	case !bytes.Equal(orNil(m.append(room[:0])), b[:len(b)-len(r.b)]):
		return nil, fault.Invalid("%s", defectInexact)
	}
	return r.b, nil
}

// Explain implements [schema.Explainer].
func (Command) Explain(b []byte) ([]schema.Span, error) {
	var m Command
	if _, err := m.CutBinary(b); err != nil {
		return nil, err
	}
	r := reader{b: b, trace: schema.NewTrace(b)}
	m.read(&r)
	return r.trace.Spans(), nil
}

func (m *Command) read(r *reader) {
	first := r.first(commandBits[:])
	m.ReportRequested, m.RFU = first&firstReport != 0, first&commandSpare
	m.Reference = r.octet(schema.RoleValue, "reference")
	m.Protocol = r.octet(schema.RoleValue, "protocol")
	m.Type = CommandType(r.octet(schema.RoleValue, "type"))
	m.MessageNumber = r.octet(schema.RoleValue, "message_number")
	if m.Destination.read(r, "destination"); m.Destination == noDestination() {
		m.Destination = Address{}
	}
	size := int(r.octet(schema.RoleLength, "data"))
	size -= m.Header.read(r, first&firstHeader != 0, size)
	m.Data = append(m.Data[:0], r.take(size, schema.RoleValue, "data")...)
}

// noDestination is the address of a command that is about no one message: its
// length and type are both zero.
func noDestination() Address { return Address{Number: bcd.NumberFrom(0, bcd.Digits{})} }

func (m *Command) append(b []byte) (_ []byte, err error) {
	if m.RFU&^commandSpare != 0 {
		return nil, codec.In(codec.Mask(uint64(m.RFU), commandSpare), "rfu")
	}
	first := typeCommand | m.RFU | bit(m.ReportRequested, firstReport) | bit(m.Header != nil, firstHeader)
	destination := m.Destination
	if destination.IsZero() {
		destination = noDestination()
	}
	if b, err = destination.AppendBinary(append(b, first, m.Reference, m.Protocol, byte(m.Type), m.MessageNumber)); err != nil {
		return nil, codec.In(err, "destination")
	}
	start := len(b) + 1
	if b, err = m.Header.appendWithLength(append(b, 0), mostCommandData); err != nil {
		return nil, err
	}
	if b = append(b, m.Data...); len(b)-start > mostCommandData {
		return nil, codec.In(codec.Overflow(len(b)-start, mostCommandData, "byte"), "data")
	}
	b[start-1] = byte(len(b) - start)
	return b, nil
}

func (m *Command) check(c *schema.Checker) {
	c.Reserved("rfu", uint64(m.RFU), 0)
	m.Destination.check(c, "destination")
	m.Header.check(c)
	switch {
	case m.Type >= firstCentreDefined:
	case m.Type > CommandEnableReport:
		c.Warnf("type", "%s is reserved", m.Type)
	case m.Destination.IsZero():
		c.Errorf("destination", "%s needs the destination of the message", m.Type)
	case m.Type == CommandEnquire && !m.ReportRequested:
		c.Warnf("report_requested", "an enquiry asks for a status report")
	case m.Type != CommandEnquire && m.ReportRequested:
		c.Warnf("report_requested", "%s does not ask for a status report", m.Type)
	}
}
