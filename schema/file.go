package schema

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/simef/simef/internal/fault"
)

// File describes an elementary file.
type File struct {
	Name    string   // as the specification spells it, without "EF": "PLMNwAcT"
	Aliases []string // other names that it has had
	// Path is file identifiers from an application (USIM, ISIM, CSIM) or from 3F00:
	// "USIM/5FC0/4F07". An identifier that the issuer assigns is 4FXX.
	Path      string
	AlsoAt    []string // other paths where the same file may live
	Structure Structure
	SFI       SFI
	Size      SizeRule // of the file, or of one record
	Access    Access
	Clause    string // "TS 31.102 4.2.5"
	// Description says in one line what the file, or each record, is for. Its wording
	// may change. Simefgen takes it from the first sentence of the type's comment.
	Description string

	// Mandatory says that the file must exist whenever its directory does.
	Mandatory bool
	// RequiredBy makes the file mandatory when any one requirement is met.
	RequiredBy []Requirement
	// Default is the suggested contents before personalisation. It is empty where
	// the specification leaves them to the operator.
	Default Pattern

	// Secret says that the file holds keys, passwords or unlock codes.
	Secret bool
	// Unconfirmed lists the fields whose layout no source confirms, and Unparsed
	// those left as bytes because their layout cannot be had. "*" is the whole file.
	Unconfirmed, Unparsed []string
}

// Blank returns the file's, or one record's, contents before personalisation:
// [File.Default], or all FF if there is none. Size 0 asks for the smallest size
// that holds all of it.
func (f File) Blank(size int) ([]byte, error) {
	if size == 0 {
		head, _, _ := strings.Cut(string(f.Default), "(")
		size = max(f.Size.Min, len(head)/2)
	}
	pattern := f.Default
	if pattern == "" {
		pattern = "(FF)"
	}
	var blank []byte
	var err error
	if f.Size.Allows(size) {
		blank, err = pattern.Expand(size)
	} else {
		err = fault.Invalid("size %d is not legal: want %s", size, f.Size)
	}
	if err != nil {
		cause := fault.From(err)
		return nil, &Error{File: f.Name, Offset: fault.NoOffset, Kind: cause.Kind, Reason: cause.Reason}
	}
	return blank, nil
}

// Structure is the structure of a file (TS 102 221 8.2.2).
type Structure string

// The structures.
const (
	Transparent Structure = "transparent"
	LinearFixed Structure = "linear_fixed"
	Cyclic      Structure = "cyclic"
	BERTLV      Structure = "ber_tlv"
)

// HasRecords reports whether s is linear fixed or cyclic.
func (s Structure) HasRecords() bool { return s == LinearFixed || s == Cyclic }

// SFI is a short file identifier from 1 to 30, or one of the constants.
type SFI uint8

// The files that have no fixed short identifier.
const (
	NoSFI       SFI = 0
	OptionalSFI SFI = 0xFE // the issuer may assign one
	IssuerSFI   SFI = 0xFF // the issuer assigns one
)

// IsFixed reports whether s is an identifier, and none of the constants.
func (s SFI) IsFixed() bool { return s >= 1 && s <= 30 }

// String returns two hex digits, "optional", "issuer" or "".
func (s SFI) String() string {
	switch s {
	case NoSFI:
		return ""
	case OptionalSFI:
		return "optional"
	case IssuerSFI:
		return "issuer"
	}
	return fmt.Sprintf("%02X", uint8(s))
}

// SizeRule is the legal sizes in bytes: Min, Min+Step and so on up to Max.
type SizeRule struct {
	Min  int
	Max  int // zero means [MaxSize]
	Step int // zero means 1
}

// Allows reports whether size is legal.
func (r SizeRule) Allows(size int) bool {
	return size >= r.Min && size <= MaxSize && (r.Max == 0 || size <= r.Max) &&
		(r.Step <= 1 || (size-r.Min)%r.Step == 0)
}

// String returns the rule in words: "40 bytes or more, in steps of 5".
func (r SizeRule) String() string {
	s := fault.Count(r.Min, "byte")
	switch {
	case r.Max == 0:
		s += " or more"
	case r.Max != r.Min:
		s = strconv.Itoa(r.Min) + " to " + fault.Count(r.Max, "byte")
	}
	if r.Step > 1 {
		s += ", in steps of " + strconv.Itoa(r.Step)
	}
	return s
}

// Access is the condition for each command. It is empty for a command that the
// specification does not list.
type Access struct {
	Read, Update, Deactivate, Activate, Increase Condition
}

// Condition is an access condition. Where the issuer may choose, it is the
// choices joined by "/": "PIN/PIN2".
type Condition string

// The access conditions. PIN and PIN2 stand for CHV1 and CHV2 on a SIM.
const (
	Always Condition = "ALW"
	PIN    Condition = "PIN"
	PIN2   Condition = "PIN2"
	ADM    Condition = "ADM"
	Never  Condition = "NEV"
)

// Requirement is met when all of its services are in the state that it gives.
type Requirement []ServiceState

// String returns the requirement in words.
func (r Requirement) String() string {
	parts := make([]string, len(r))
	for i, s := range r {
		state := "available"
		if s.Unavailable {
			state = "not available"
		}
		parts[i] = fmt.Sprintf("service %d of %s %s", s.Number, s.Table, state)
	}
	return strings.Join(parts, " and ")
}

// ServiceState is the state of one service of a service table.
type ServiceState struct {
	Table       string // the table's path: "USIM/6F38"
	Number      int
	Unavailable bool
}
