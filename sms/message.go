package sms

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
)

// The first byte of a message (TS 23.040 9.2.2).
const (
	typeDeliver      = 0x00
	typeSubmit       = 0x01
	typeStatusReport = 0x02
	typeCommand      = 0x02 // from the terminal
	typeReserved     = 0x03
	typeMask         = 0x03

	firstNoMore           = 0x04 // TP-MMS
	firstRejectDuplicates = 0x04 // TP-RD
	firstLoopPrevention   = 0x08 // TP-LP
	firstReport           = 0x20 // TP-SRI, TP-SRR or TP-SRQ
	firstHeader           = 0x40 // TP-UDHI
	firstReplyPath        = 0x80 // TP-RP

	deliverSpare = 0x10
	reportSpare  = 0x90
)

// Deliver is an SMS-DELIVER, a message from the service centre (TS 23.040 9.2.2.1).
type Deliver struct {
	MoreMessages    bool  `json:",omitempty"` // others wait at the service centre
	LoopPrevention  bool  `json:",omitempty"` // it was forwarded or spawned
	ReportRequested bool  `json:",omitempty"` // the sender will get a status report
	ReplyPath       bool  `json:",omitempty"`
	RFU             uint8 `json:",omitempty"` // b5 of the first byte, in its place

	Originator Address
	Protocol   uint8 `show:"hex"` // TP-PID; 0 for an ordinary message
	Coding     DataCoding
	Timestamp  Timestamp // when the service centre received it
	UserData
}

var deliverBits = [...]bitField{
	{firstReplyPath, schema.RoleValue, "reply_path"},
	{firstHeader, schema.RolePresence, "header"},
	{firstReport, schema.RoleValue, "report_requested"},
	{deliverSpare, schema.RoleValue, "rfu"},
	{firstLoopPrevention, schema.RoleValue, "loop_prevention"},
	{firstNoMore, schema.RoleValue, "more_messages"},
	{typeMask, schema.RoleTag, ""},
}

func (m *Deliver) read(r *reader) {
	first := r.first(deliverBits[:])
	if first&typeMask == typeReserved {
		r.note(defectType)
	}
	m.MoreMessages, m.LoopPrevention = first&firstNoMore == 0, first&firstLoopPrevention != 0
	m.ReportRequested, m.ReplyPath, m.RFU = first&firstReport != 0, first&firstReplyPath != 0, first&deliverSpare
	m.Originator.read(r, "originator")
	m.Protocol = r.octet(schema.RoleValue, "protocol")
	m.Coding = DataCodingFrom(r.octet(schema.RoleValue, "coding"))
	m.Timestamp.read(r, "timestamp")
	m.UserData.read(r, m.Coding, first&firstHeader != 0, mostBytes)
}

func (m *Deliver) append(b []byte) (_ []byte, err error) {
	if m.RFU&^deliverSpare != 0 {
		return nil, codec.In(codec.Mask(uint64(m.RFU), deliverSpare), "rfu")
	}
	b = append(b, typeDeliver|m.RFU|bit(!m.MoreMessages, firstNoMore)|bit(m.LoopPrevention, firstLoopPrevention)|
		bit(m.ReportRequested, firstReport)|bit(m.Header != nil, firstHeader)|bit(m.ReplyPath, firstReplyPath))
	if b, err = m.Originator.AppendBinary(b); err != nil {
		return nil, codec.In(err, "originator")
	}
	if b, err = m.Coding.append(append(b, m.Protocol)); err != nil {
		return nil, err
	}
	return m.UserData.append(append(b, m.Timestamp.raw[:]...), m.Coding, mostBytes)
}

func (m *Deliver) check(c *schema.Checker) {
	c.Reserved("rfu", uint64(m.RFU), 0)
	m.Originator.check(c, "originator")
	c.Reserved("coding.rfu", uint64(m.Coding.RFU), 0)
	m.Timestamp.check(c, "timestamp")
	m.UserData.check(c, m.Coding)
}

// Submit is an SMS-SUBMIT, a message to the service centre (TS 23.040 9.2.2.2).
type Submit struct {
	RejectDuplicates bool `json:",omitempty"`
	ReportRequested  bool `json:",omitempty"`
	ReplyPath        bool `json:",omitempty"`

	Reference   uint8 // TP-MR; 255 on a card until the message is sent
	Destination Address
	Protocol    uint8 `show:"hex"` // TP-PID; 0 for an ordinary message
	Coding      DataCoding
	Validity    Validity `json:",omitzero"`
	UserData
}

var submitBits = [...]bitField{
	{firstReplyPath, schema.RoleValue, "reply_path"},
	{firstHeader, schema.RolePresence, "header"},
	{firstReport, schema.RoleValue, "report_requested"},
	{formatMask, schema.RolePresence, "validity"},
	{firstRejectDuplicates, schema.RoleValue, "reject_duplicates"},
	{typeMask, schema.RoleTag, ""},
}

func (m *Submit) read(r *reader) {
	first := r.first(submitBits[:])
	m.RejectDuplicates = first&firstRejectDuplicates != 0
	m.ReportRequested, m.ReplyPath = first&firstReport != 0, first&firstReplyPath != 0
	m.Reference = r.octet(schema.RoleValue, "reference")
	m.Destination.read(r, "destination")
	m.Protocol = r.octet(schema.RoleValue, "protocol")
	m.Coding = DataCodingFrom(r.octet(schema.RoleValue, "coding"))
	m.Validity.read(r, first&formatMask)
	m.UserData.read(r, m.Coding, first&firstHeader != 0, mostBytes)
}

func (m *Submit) append(b []byte) (_ []byte, err error) {
	b = append(b, typeSubmit|bit(m.RejectDuplicates, firstRejectDuplicates)|m.Validity.format()|
		bit(m.ReportRequested, firstReport)|bit(m.Header != nil, firstHeader)|bit(m.ReplyPath, firstReplyPath))
	if b, err = m.Destination.AppendBinary(append(b, m.Reference)); err != nil {
		return nil, codec.In(err, "destination")
	}
	if b, err = m.Coding.append(append(b, m.Protocol)); err != nil {
		return nil, err
	}
	if b, err = m.Validity.append(b); err != nil {
		return nil, codec.In(err, "validity")
	}
	return m.UserData.append(b, m.Coding, mostBytes)
}

func (m *Submit) check(c *schema.Checker) {
	m.Destination.check(c, "destination")
	c.Reserved("coding.rfu", uint64(m.Coding.RFU), 0)
	m.Validity.check(c)
	m.UserData.check(c, m.Coding)
}
