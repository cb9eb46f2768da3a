// Package uicc is a card in software. It answers the commands of ETSI TS 102 221,
// and those of 3GPP TS 51.011 for a GSM SIM, from the files of a [card.Card].
//
// [New] starts a [Session], which is an [apdu.Transmitter]. It keeps the current
// file of each logical channel, counts wrong keys and enforces the card's access
// rules. Any bytes get a status word, and a refused command changes nothing.
//
// The package implements no authentication algorithm and no toolkit application.
// Give [Options.Handler] to answer those commands.
package uicc
