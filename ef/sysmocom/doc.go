// Package sysmocom declares the maker's own files of the sysmoISIM-SJA2 and SJA5, the
// programmable cards that many private networks use: the authentication keys and their
// algorithm, sequence numbers, Milenage constants, OTA keys and PINs.
//
// Other makers use the same identifiers, so package card gives these types only to a card
// that has DF SYSTEM (3F00/A515), or where they are named. A card has several copies of its
// key; package card/aka changes them all at once.
//
// No specification describes these files. The layouts come from pySim and sysmo-usim-tool,
// and what only one of them shows is marked unconfirmed.
package sysmocom

//simef:catalog func=Files
