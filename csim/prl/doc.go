// Package prl decodes and encodes CDMA preferred roaming lists (3GPP2 C.S0016
// clause 3.5.5): [List] is revision 1, held by EF PRL, and [Extended] is
// revision 3, held by EF EPRL. [Parse] reads a bare .prl file of either.
//
// A list is a plain value that can be edited or written as a literal. Sizes,
// counts and the CRC are computed on encoding; indexes and offsets that point
// at other records are not, and Validate checks them. A field that a record's
// type does not carry must be zero, or else encoding gives an error.
//
// Decoding into a used value allocates nothing, because it writes over the
// value's slices. So do not decode into a list whose records share a slice.
//
// The layouts follow the 1xBTS project's codec, not the text of C.S0016, and
// were checked against carrier lists and the GSMA TS.48 test profile. A field that
// none of those samples has is marked "unconfirmed", here and by Explain.
package prl
