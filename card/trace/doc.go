// Package trace explains the exchanges between a terminal and a card, and works out the
// card that they reveal.
//
// [ReadLog] takes exchanges from a text log of APDUs or of AT commands, and [ParseGSMTAP]
// takes one from a packet of a capture. [Follow] then follows the selection on each
// logical channel (TS 102 221 clause 8), and gives each exchange its file and contents.
package trace
