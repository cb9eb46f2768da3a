// Package alpha reads and writes the text on a SIM.
//
// [Text] is an alpha field, such as a phonebook name: the GSM default alphabet
// of TS 23.038, or one of the three UCS2 forms of TS 102 221 annex A.
// [NetworkName] is the network name of TS 24.008 10.5.3.5a. Both read as much of
// an irregular text as they can, and encode it back to the same bytes.
// New text is put in Unicode normalisation form C, so that a letter followed by a
// combining accent is written as the accented letter.
//
// [AppendEncodeGSM], [AppendDecodeGSM], [AppendPack], [AppendUnpack] and
// [GSMEncoding] give the alphabet and its packing alone, as short messages use
// them. [Tables] does the same with the national language tables.
//
// Errors match ErrShort, ErrInvalid or ErrTooLong of package schema, by errors.Is.
package alpha
