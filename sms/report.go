package sms

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/schema"
)

// Status is what became of a submitted message (TS 23.040 9.2.3.15). A service
// centre may use values that have no name: 10 to 1F, 30 to 3F, 50 to 5F and 70 to 7F.
// A terminal takes any other for [StatusAbandonedServiceRejected].
//
//simef:enum open
type Status uint8

// The transaction is complete.
const (
	StatusReceived Status = iota
	StatusUnconfirmed
	StatusReplaced
)

// A temporary error, and the service centre is still trying.
const (
	StatusRetryingCongestion Status = 0x20 + iota
	StatusRetryingBusy
	StatusRetryingNoResponse
	StatusRetryingServiceRejected
	StatusRetryingQualityUnavailable
	StatusRetryingRecipientError
)

// A permanent error.
const (
	StatusRemoteProcedureError Status = 0x40 + iota
	StatusIncompatibleDestination
	StatusConnectionRejected
	StatusNotObtainable
	StatusQualityUnavailable
	StatusNoInterworking
	StatusExpired
	StatusDeletedBySender
	StatusDeletedByCentre
	StatusNoSuchMessage
)

// A temporary error, and the service centre has given up.
const (
	StatusAbandonedCongestion Status = 0x60 + iota
	StatusAbandonedBusy
	StatusAbandonedNoResponse
	StatusAbandonedServiceRejected
	StatusAbandonedQualityUnavailable
	StatusAbandonedRecipientError
)

// isReserved reports whether s has no name, and is not left to service centres.
func (s Status) isReserved() bool {
	switch s >> 4 {
	case 0x0:
		return s > StatusReplaced
	case 0x2:
		return s > StatusRetryingRecipientError
	case 0x4:
		return s > StatusNoSuchMessage
	case 0x6:
		return s > StatusAbandonedRecipientError
	}
	return s >= 0x80
}

// StatusReport is an SMS-STATUS-REPORT, the outcome of an SMS-SUBMIT (TS 23.040
// 9.2.2.3).
type StatusReport struct {
	MoreMessages   bool  `json:",omitempty"` // others wait at the service centre
	LoopPrevention bool  `json:",omitempty"`
	ForCommand     bool  `json:",omitempty"` // it answers an SMS-COMMAND instead
	RFU            uint8 `json:",omitempty"` // b8 and b5 of the first byte, in their places

	Reference  uint8 // that of the submitted message
	Recipient  Address
	Timestamp  Timestamp // when the service centre received the message
	Discharged Timestamp // when it came to have the Status
	Status     Status

	// The optional parameters. Without a Coding, user data is GSM text.
	Protocol *uint8 `show:"hex"`
	Coding   *DataCoding
	UserData *UserData
	// EmptyIndicator asks for the parameter indicator even if all three are nil.
	EmptyIndicator bool `json:",omitempty"`
}

// The parameter indicator (TS 23.040 9.2.3.27).
const (
	hasProtocol = 0x01
	hasCoding   = 0x02
	hasUserData = 0x04
	hasReserved = 0x78
	hasMore     = 0x80 // another byte of the indicator follows
)

var reportBits = [...]bitField{
	{reportSpare, schema.RoleValue, "rfu"},
	{firstHeader, schema.RolePresence, "user_data.header"},
	{firstReport, schema.RoleValue, "for_command"},
	{firstLoopPrevention, schema.RoleValue, "loop_prevention"},
	{firstNoMore, schema.RoleValue, "more_messages"},
	{typeMask, schema.RoleTag, ""},
}

func (m *StatusReport) coding() DataCoding {
	if m.Coding == nil {
		return DataCoding{}
	}
	return *m.Coding
}

func (m *StatusReport) read(r *reader) {
	first := r.first(reportBits[:])
	m.MoreMessages, m.LoopPrevention = first&firstNoMore == 0, first&firstLoopPrevention != 0
	m.ForCommand, m.RFU = first&firstReport != 0, first&reportSpare
	m.Reference = r.octet(schema.RoleValue, "reference")
	m.Recipient.read(r, "recipient")
	m.Timestamp.read(r, "timestamp")
	m.Discharged.read(r, "discharged")
	m.Status = Status(r.octet(schema.RoleValue, "status"))

	protocol, coding, data := m.Protocol, m.Coding, m.UserData
	m.Protocol, m.Coding, m.UserData, m.EmptyIndicator = nil, nil, nil, false
	if len(r.b) == 0 || r.b[0] == 0xFF { // the padding of a record
		return
	}
	indicator := r.octet(schema.RolePresence, "")
	m.EmptyIndicator = indicator&(hasProtocol|hasCoding|hasUserData) == 0
	for last, reserved := indicator, byte(hasReserved); ; reserved = ^byte(hasMore) {
		if last&reserved != 0 {
			r.note(defectInexact)
		}
		if last&hasMore == 0 {
			break
		}
		r.rare, last = true, r.octet(schema.RolePresence, "")
	}
	if indicator&hasProtocol != 0 {
		m.Protocol = codec.Reuse(protocol)
		*m.Protocol = r.octet(schema.RoleValue, "protocol")
	}
	if indicator&hasCoding != 0 {
		m.Coding = codec.Reuse(coding)
		*m.Coding = DataCodingFrom(r.octet(schema.RoleValue, "coding"))
	}
	if indicator&hasUserData != 0 {
		if r.trace != nil {
			r.trace.Enter("user_data")
			defer r.trace.Leave()
		}
		m.UserData = codec.Reuse(data)
		m.UserData.read(r, m.coding(), first&firstHeader != 0, mostReportBytes)
	}
}

func (m *StatusReport) append(b []byte) (_ []byte, err error) {
	if m.RFU&^reportSpare != 0 {
		return nil, codec.In(codec.Mask(uint64(m.RFU), reportSpare), "rfu")
	}
	b = append(b, typeStatusReport|m.RFU|bit(!m.MoreMessages, firstNoMore)|bit(m.LoopPrevention, firstLoopPrevention)|
		bit(m.ForCommand, firstReport)|bit(m.UserData != nil && m.UserData.Header != nil, firstHeader))
	if b, err = m.Recipient.AppendBinary(append(b, m.Reference)); err != nil {
		return nil, codec.In(err, "recipient")
	}
	b = append(append(append(b, m.Timestamp.raw[:]...), m.Discharged.raw[:]...), byte(m.Status))

	indicator := bit(m.Protocol != nil, hasProtocol) | bit(m.Coding != nil, hasCoding) | bit(m.UserData != nil, hasUserData)
	if indicator != 0 || m.EmptyIndicator {
		b = append(b, indicator)
	}
	if m.Protocol != nil {
		b = append(b, *m.Protocol)
	}
	if m.Coding != nil {
		if b, err = m.Coding.append(b); err != nil {
			return nil, err
		}
	}
	if m.UserData != nil {
		if b, err = m.UserData.append(b, m.coding(), mostReportBytes); err != nil {
			return nil, codec.In(err, "user_data")
		}
	}
	return b, nil
}

func (m *StatusReport) check(c *schema.Checker) {
	c.Reserved("rfu", uint64(m.RFU), 0)
	m.Recipient.check(c, "recipient")
	m.Timestamp.check(c, "timestamp")
	m.Discharged.check(c, "discharged")
	if m.Status.isReserved() {
		c.Warnf("status", "%s is reserved", m.Status)
	}
	c.Reserved("coding.rfu", uint64(m.coding().RFU), 0)
	if m.UserData != nil {
		c.Enter("user_data")
		m.UserData.check(c, m.coding())
		c.Leave()
	}
}
