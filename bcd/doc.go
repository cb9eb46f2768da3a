// Package bcd holds the digit strings of SIM cards, coded two digits to a byte.
//
// [Digits] is an identity such as an IMSI or ICCID, with the first digit of each
// pair in the low nibble (TS 24.008 10.5.1.4). [Plain] has it in the high nibble.
// [Dialling] shows the nibbles as the keys of a telephone, and [Number] adds the type
// of number and the numbering plan (TS 31.102 4.4.2.3).
//
// All four are small immutable values that compare with == and serve as map
// keys. Decoding them allocates nothing. The nibble F pads the end of a string
// and is not part of its value; an F that is followed by a digit is kept.
//
// Errors match ErrShort, ErrInvalid or ErrTooLong of package schema, by errors.Is.
package bcd
