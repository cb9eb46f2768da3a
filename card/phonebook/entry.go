package phonebook

import (
	"errors"

	"github.com/simef/simef/ef"
	"github.com/simef/simef/schema"
)

// The ways in which a book fails, for errors.Is, besides those of package card.
var (
	// ErrEmpty says that there is no entry at an index.
	ErrEmpty = errors.New("empty entry")
	// ErrNoRoom says that a part of an entry has no free record, or no file at all.
	ErrNoRoom = errors.New("no room")
	// ErrBrokenLink says that a link is circular, or leads to a record that is missing,
	// free, of the wrong kind or another entry's.
	ErrBrokenLink = errors.New("broken link")
)

// Entry is one contact. Its lists are in the order of their files in EF PBR, without gaps.
type Entry struct {
	// Index counts from 1 through the records of every EF ADN in turn, as AT+CPBR
	// does. Writing ignores it.
	Index       int          `json:"index,omitempty"`
	Name        string       `json:"name,omitempty"`
	Number      Number       `json:"number,omitzero"`
	SecondNames []string     `json:"second_names,omitempty"`
	Additional  []Additional `json:"additional,omitempty"`
	Emails      []string     `json:"emails,omitempty"`
	URIs        []string     `json:"uris,omitempty"`
	Groups      []string     `json:"groups,omitempty"`
	// HiddenBy is as in [ef.PBC]. Unless it is 0, a phone shows the entry only after
	// the hidden key is given.
	HiddenBy uint8 `json:"hidden_by,omitempty"`
	// Modified says that a GSM terminal changed the entry. Writing clears it.
	Modified bool `json:"modified,omitempty"`
	// UID identifies the entry for synchronisation, or is 0. Writing ignores it.
	UID uint16 `json:"uid,omitempty"`
	// Comparison is a record of EF CMI, for an entry of EF BDN only.
	Comparison schema.Link `json:"comparison,omitempty"`
}

// Number is a dialling number or control string of any length.
type Number struct {
	// Text is the whole number, spelled as in package bcd: "+12025550123,1234#".
	Text string `json:"text,omitempty"`
	// TONNPI is the byte with the type of number and the numbering plan. For writing, 0
	// means 0x91 if Text has a + and 0x81 if not; any other value must agree with the +.
	TONNPI     uint8          `json:"ton_npi,omitempty"`
	Subaddress *ef.Subaddress `json:"subaddress,omitempty"`
	// Capability is the record with the bearer capability: of EF CCP1 in a phonebook.
	Capability schema.Link `json:"capability,omitempty"`
}

// String returns n.Text.
func (n Number) String() string { return n.Text }

// Additional is a further number of an entry.
type Additional struct {
	Label  string `json:"label,omitempty"` // such as "Fax"
	Number Number `json:"number"`
}
