// Package csim decodes and encodes the elementary files of the CSIM, the
// cdma2000 application of 3GPP2 C.S0065-B. A clause number without a document is
// from that specification.
//
// This package handles the bytes of one file at a time. To load, edit, check or write a
// whole card, start with package [github.com/simef/simef/card].
//
// # Common files
//
//   - Identity: [IMSIM], [IMSIT], [MDN] (the phone number), [RUIMID], [SFEUIMID], [USGIND].
//   - Services that the card offers: [ST], [EST].
//   - Network selection and roaming: [PRL] and [EPRL] (roaming lists), [CDMAHome], [MLPL],
//     [MSPL].
//   - The operator's name and the language: [SPN], [LI].
//   - Packet data: [OPM3GPD] (the mode), [SIPUPP] (Simple IP), [MIPUPP] (Mobile IP),
//     [HRPDUPP] (EV-DO).
//   - Short messages: [SMS], [SMSP], [SMSS].
//   - Calls: [ECC] (emergency numbers), [FDN] (fixed dialling), [SSFC] (feature codes).
//   - Provisioning: [SPC], [NAMLock], [OTA].
//
// Package [github.com/simef/simef/csim/prl] has the parts of a roaming list, and
// [github.com/simef/simef/csim/ruim] the files of an R-UIM's DF CDMA.
//
// # Values
//
// Each file, or each record of one, is a struct that implements
// [github.com/simef/simef/schema.Content]. A name shared with the USIM, such as
// SPN, ECC, LI or AD, rarely means a shared layout. Identity and registration
// files are little-endian; files that hold a parameter block of C.S0016 are
// big-endian bit streams. A Go name cannot start with a digit, so EF 3GCIK is
// [CIK3G]. Package [github.com/simef/simef/ef] describes editing, errors and common fields.
//
// Clause 4.1 asks for 00 in unused bytes unless a file says otherwise. New packet data
// profiles, MIPSP and SSFC get FF, as in the GSMA TS.48 test profiles, and so do
// BCSMSTable and LCSCP. Decoding keeps the padding that it finds.
//
// # Unconfirmed fields
//
// Many bit positions are given only in figures and in other 3GPP2 documents, so
// the layouts here were compared with Android, pySim, Wireshark, 1xBTS and the
// GSMA TS.48 test profiles. A field that none of them confirms says so in its
// comment, and its file's descriptor lists it as Unconfirmed. Such a field
// round-trips exactly, but check it against a real card before you rely on its
// meaning.
package csim
