package saip

import (
	"fmt"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/tlv"
)

// kind is the tag number of an element: its place in the CHOICE ProfileElement.
type kind int

const (
	kindHeader kind = iota
	kindGeneric
	kindPINs
	kindPUKs
	kindAKA
	kindCDMA
	kindSecurityDomain
	kindRFM
	kindApplication
	kindNonStandard
	kindEnd
)

// The elements that use a template.
const (
	kindMF kind = iota + 16
	kindCD
	kindTelecom
	kindUSIM
	kindOptionalUSIM
	kindISIM
	kindOptionalISIM
	kindPhonebook
	kindGSMAccess
	kindCSIM
	kindOptionalCSIM
	kindEAP
	kind5GS
	kindSAIP
	kindSNPN
	kindProSe
	kindIoT
	kindOptionalIoT
)

// kindNames has the names of the ASN.1 module.
var kindNames = [...]string{
	"header", "genericFileManagement", "pinCodes", "pukCodes", "akaParameter", "cdmaParameter",
	"securityDomain", "rfm", "application", "nonStandard", "end",
	kindMF: "mf", "cd", "telecom", "usim", "opt-usim", "isim", "opt-isim", "phonebook", "gsm-access",
	"csim", "opt-csim", "eap", "df-5gs", "df-saip", "df-snpn", "df-5gprose", "iot", "opt-iot",
}

// kindOf returns the kind of the element that b starts with, even if it is cut short.
func kindOf(b []byte) kind {
	tag := tlv.Tag(b[0])
	if tag&longTag == longTag && len(b) > 1 {
		tag = tag<<8 | tlv.Tag(b[1])
	}
	return kind(tagNumber(constructed, tag))
}

func (k kind) isKnown() bool { return k >= 0 && int(k) < len(kindNames) && kindNames[k] != "" }

func (k kind) makesFiles() bool { return k == kindGeneric || k >= kindMF }

// The members that elements share.
const (
	tagElementHeader  = 0xA0
	tagMandated       = 0x80 // in the element's header
	tagIdentification = 0x81 // in the element's header
	tagTemplateID     = 0x81
	tagBody           = 0xA1 // of generic file management, PINs, PUKs and AKA parameters

	maxIdentification = 1<<15 - 1
	maxElements       = maxIdentification + 2 // the header has no number
)

// element is one of the top-level objects of a package.
type element struct {
	object
	index          int
	kind           kind
	identification int       // -1 if it has none
	oid            string    // of its template
	template       *template // nil if there is none, or it is unknown
	before         context
}

// context is what earlier elements have settled for later ones.
type context struct {
	directory [scopeCount]string // the path of each scope
	pins      string             // the directory that PINs belong to; "" if unknown
	// uncertain says that an unknown template has made files that cannot be seen.
	uncertain bool
}

// String counts elements from 1: "element 8 (usim)".
func (e *element) String() string {
	switch {
	case e.kind.isKnown():
		return fmt.Sprintf("element %d (%s)", e.index+1, kindNames[e.kind])
	case e.exists():
		return fmt.Sprintf("element %d (tag %s)", e.index+1, e.tag)
	default:
		return fmt.Sprintf("element %d", e.index+1)
	}
}

// fail puts the element and the offset of a fault in its text. Offsets count from 0, as
// those of ASN.1 tools do.
func (e *element) fail(err error) error {
	f := fault.From(err)
	offset := f.Offset
	if offset == fault.NoOffset {
		offset = e.start
	}
	f.Reason, f.Offset = fmt.Sprintf("%s, offset %d: %s", e, offset, f.Reason), fault.NoOffset
	return f
}
