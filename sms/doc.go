// Package sms reads and writes the short messages that a card stores: the
// SMS-DELIVER, SMS-SUBMIT and SMS-STATUS-REPORT transfer protocol data units of
// TS 23.040.
//
// A [TPDU] encodes to exactly the bytes that it was decoded from. Lengths, the
// message type and the indicators of optional parts are computed. A message that
// does not parse, or that its fields would not give back, is kept as bytes, and
// [TPDU.Validate] says why.
//
// Encoding allocates nothing if the buffer has room. Decoding into a value that
// held a message of the same shape allocates once for each text that differs.
//
// The layouts are those on which oFono and pycrate agree, checked against the
// example in TS 31.121 8.2.3.5, and not against TS 23.040 itself. Compressed text
// and the national language tables of TS 23.038 are not read.
package sms
