// Package phonebook reads and edits the phonebooks of a card, and its other lists of
// numbers, as a phone does (TS 31.102 4.4.2, 5.3.1 and 5.3.2).
//
// An [Entry] is spread over many files. A [Book] follows the links between them, finds
// free records, and keeps the synchronisation counters. EF FDN, SDN, MSISDN, BDN and
// MBDN are books too, whose entries have only a name and a number.
package phonebook
