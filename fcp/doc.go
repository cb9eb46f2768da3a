// Package fcp reads and writes what a card says about a file: its file control
// parameters and its access rules.
//
// A UICC answers SELECT with a [Template] (ETSI TS 102 221 11.1.1.3), and a SIM with
// a [SIMResponse] (3GPP TS 51.011 9.2.1). [Parse] reads either, and an [Info] holds
// what they have in common. To answer SELECT, fill in an Info and call [NewTemplate] or
// [NewSIMResponse].
//
// Access rules (TS 102 221 9.2) have three formats: expanded ([Rules], also the
// contents of EF ARR), compact ([CompactRules]) and referenced ([Reference]).
//
// Decoding and then encoding gives the same bytes, also through JSON, except that a
// BER length is written in its shortest form.
package fcp
