// Package sms reads and writes the short messages that a card stores: the
// SMS-DELIVER, SMS-SUBMIT, SMS-STATUS-REPORT and SMS-COMMAND of TS 23.040, with the
// alphabets and national language tables of TS 23.038.
//
// A [TPDU] encodes to exactly the bytes that it was decoded from. Lengths, the
// message type and the indicators of optional parts are computed. An irregular
// message also keeps its bytes, and [TPDU.Validate] says what is wrong with it.
//
// [Split] cuts a long message into parts. [Group] finds the parts that belong
// together, and [Join] makes one message of them again.
//
// Encoding allocates nothing if the buffer has room. Decoding into a value that
// held a message of the same shape allocates once for each text that differs.
//
// Compressed text (TS 23.042) is left as data.
package sms
