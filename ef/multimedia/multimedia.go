package multimedia

import (
	"github.com/simef/simef/alpha"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/internal/objects"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// IncomingFlags is the reports of a received message.
//
//simef:flags prefix=Incoming
type IncomingFlags uint8

// The flags of a received message.
const (
	IncomingReadReplyRequested IncomingFlags = 1 << iota
	IncomingReadReplySent
	IncomingReadReplyCreated
	IncomingDeliveryReportRequested
	IncomingDeliveryReportAllowed
)

// OutgoingFlags is the progress and reports of an originated message.
//
//simef:flags prefix=Outgoing
type OutgoingFlags uint8

// The flags of an originated message.
const (
	OutgoingDeliveryReportReceived OutgoingFlags = 1 << iota
	OutgoingDeliveryReportRequested
	OutgoingReadReplyRequested
	OutgoingReadReplyReceived
	OutgoingSent
)

// Status is the state of a stored message. Its second byte follows the figures of
// the clause, which define more bits than the text.
type Status struct {
	Read      bool          `ef:"b1"`
	Forwarded bool          `ef:"b2"`
	Received  bool          `ef:"b3"` // and not originated
	RFU       uint8         `ef:"rfu"`
	Incoming  IncomingFlags `ef:"if=Received"`
	Outgoing  OutgoingFlags `ef:"if=!Received"`
}

// Descriptor describes one message, and says where it is.
type Descriptor struct {
	Implementation ef.MMSImplementations `ef:"tag=80"`
	File           FileReference         `ef:"tag=81"` // the EF MMDF that holds it
	ContentTag     tlv.Tag               `ef:"tag=82"` // its tag in that file
	Length         Length                `ef:"tag=83,unconfirmed"`
	Status         Status                `ef:"tag=84"`
	Name           *alpha.Text           `ef:"tag=85,optional,required"` // sender, subject or the like
	Unknown        []schema.Object       `ef:"unknown"`
}

func (v *Descriptor) check(c *schema.Checker) {
	if v.Implementation&(ef.MMSMIMAP|ef.MMSSIP) != 0 {
		c.Warnf("implementation", "all but wap are reserved in this file")
	}
	objects.CheckTag(c, "content_tag", v.ContentTag)
}

// Entry is one data object of EF MML.
type Entry struct {
	Tag        tlv.Tag
	Descriptor Descriptor `ef:"len=ber"`
}

// MML is EF MML, the list of multimedia messages (TS 31.102 4.6.3.1).
//
//simef:file path=3F00/7F10/5F3B/4F47 structure=ber_tlv size=0.. clause="TS 31.102 4.6.3.1"
//simef:file access=PIN,PIN,ADM,ADM service=USIM/6F38:67 default=(FF)
type MML struct {
	Entries []Entry
	schema.Frame
}

func (v *MML) check(c *schema.Checker) {
	objects.CheckEntries(c, v.Entries, func(e *Entry) tlv.Tag { return e.Tag })
}

// Message is one data object of EF MMDF.
type Message struct {
	Tag tlv.Tag
	// Content is the headers and body as the implementation codes them: for WAP,
	// by the OMA MMS encapsulation protocol.
	Content schema.Bytes `ef:"len=ber,unparsed"`
}

// MMDF is EF MMDF, the data of multimedia messages (TS 31.102 4.6.3.2).
//
//simef:file path=3F00/7F10/5F3B/4F48 structure=ber_tlv size=0.. clause="TS 31.102 4.6.3.2"
//simef:file access=PIN,PIN,ADM,ADM service=USIM/6F38:67 default=(FF)
type MMDF struct {
	Entries []Message
	schema.Frame
}

func (v *MMDF) check(c *schema.Checker) {
	objects.CheckEntries(c, v.Entries, func(m *Message) tlv.Tag { return m.Tag })
}
