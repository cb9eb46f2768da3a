// Package plmn identifies mobile networks and the areas within them.
//
// An [ID] is a mobile country code and mobile network code in the three bytes
// of TS 24.008 10.5.1.3. [AcT] is the set of access technologies that TS 31.102
// 4.2.5 stores beside one. [LAI], [RAI], [TAI] and [TAI5G] add an area code.
//
// All are small values that compare with == and serve as map keys. Any bytes
// of the right length decode, without allocating, and encode to the same bytes,
// also through JSON; Validate reports what the specifications do not allow.
//
// Errors match ErrShort, ErrInvalid or ErrTooLong of package schema, by errors.Is.
package plmn
