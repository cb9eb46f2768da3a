// Package apdu holds the messages that pass between a terminal and a SIM or
// UICC, as ETSI TS 102 221 clause 10 and 3GPP TS 51.011 clause 9 define them.
//
// A [Command] goes to the card, and a [Response] comes back, ending in a
// [Status]. A [Transmitter] is anything that carries them: a card reader, a
// modem or a card in software. [Exchange] sends one command and takes the
// further steps that a T=0 card needs before it gives its answer.
//
// A [Key] is a PIN, a PUK or an ADM key. Printing a Key, or a Command that
// presents one, never shows it.
//
// The package knows nothing of the files on a card, and imports only the
// standard library.
package apdu
