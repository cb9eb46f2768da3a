// Package ef decodes and encodes the elementary files (EFs) of the MF, ADF USIM,
// DF TELECOM and the phonebook (TS 31.102 and TS 102 221). The larger directories
// have sub-packages.
//
// This package handles the bytes of one file at a time. To load, edit, check or write a
// whole card, start with package [github.com/simef/simef/card].
//
// # Common files
//
//   - Identity: [ICCID], [IMSI], [AD] (the length of the MNC), [MSISDN], [GID1], [ACC].
//   - Services that the card offers: [UST], [EST].
//   - Network selection and roaming: [HPLMNwAcT] and [EHPLMN] (home), [OPLMNwAcT] and
//     [PLMNwAcT] (preferred), [FPLMN] (forbidden), [HPPLMN] (time between searches).
//   - The operator's name on the screen: [SPN], [PNN], [OPL], [SPDI].
//   - Last location and session keys: [LOCI], [PSLOCI], [EPSLOCI], [Keys], [EPSNSC].
//   - Short messages: [SMSP] (the service centre), [SMS], [SMSS], [CBMI] (cell broadcast).
//   - Calls: [ECC] (emergency numbers), [MBDN] and [MWIS] (voicemail), [CFIS]
//     (forwarding), [FDN] (fixed dialling).
//   - Contacts: [ADN] and [PBR], which package [github.com/simef/simef/card/phonebook]
//     reads together.
//   - Data and Wi-Fi calling: [ACL] (allowed APNs), [EPDGID], [NASConfig].
//   - The card itself: [DIR] (applications), [ARR] (access rules), [LI] and [PL] (languages).
//
// The files for 5G are in package [github.com/simef/simef/ef/fivegs], those for IMS and
// VoLTE in [github.com/simef/simef/ef/isim], and those of a GSM SIM in
// [github.com/simef/simef/ef/gsm]. The command "simef files WORD" searches all files by
// what they are for.
//
// # Values
//
// Each file is a struct type with the file's name, such as [IMSI], [UST] or [SPN].
// A value holds one transparent file or one record, and a pointer to it is a
// [schema.Content]:
//
//	UnmarshalBinary   decodes what a card holds, even from an older or newer release
//	AppendBinary      encodes, and never truncates; so does MarshalBinary
//	Validate          lists each departure from the specification, with its clause
//	Explain           says which bits hold which field
//	File              gives the path, size, access conditions and suggested contents
//
// Every type also reads and writes JSON, with snake_case keys.
//
// # Editing
//
// Whatever decodes either comes back exactly, or has a finding from Validate that says
// which bytes will change. So that an edit changes only its own field, a value
// keeps its size in the embedded [schema.Frame], and has fields for reserved bits
// (RFU) and for unknown data objects. Leave these out of a literal: it then gets the
// smallest legal size and the prescribed reserved bits. Lengths, counts and parity are computed.
//
// An erased file or record decodes with Unused set and no other field. In a list of
// fixed slots, such as [FPLMN], an empty slot is a zero value or nil, and the empty
// slots at the end are left out.
//
// # Names
//
// A type is named after its file, without the part that names the package: EF
// 5GAUTHKEYS is fivegs.AuthKeys. A Go name cannot start with a digit, so a leading 3GPP
// is moved to the end or left out: EF 5GS3GPPLOCI is fivegs.LOCI3GPP, and EF
// 3GPPPSDATAOFF is [PSDataOff]. A type that is declared as another, as [FDN] is as [ADN],
// has the same fields and converts to it.
//
// These fields mean the same in every package:
//
//	Entries   the structures that a file lists
//	Services  a service table
//	RFU       reserved bits that differ from the prescribed value; then RFU2, and so on
//	Data      bytes that are opaque, or whose layout is not known
//	Raw       bytes that the other fields cannot give back
//	Trailing  bytes after the known fields of a nested value; for a file, see Extra
//	Unknown   data objects whose tags have no field
//
// # Errors
//
// Errors are of type [*schema.Error], which names the file, the field and the byte.
// They match [schema.ErrShort], [schema.ErrInvalid] or [schema.ErrTooLong].
package ef
