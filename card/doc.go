// Package card is a whole card, and the catalogue of all files.
//
// A [Card] holds files by path, and their bytes are the truth: what is unknown or
// malformed is kept as it is. [Get], [Put] and their kin give typed access, and
// [Card.ReadBinary] and its kin serve a simulator. [Load] and [Card.Save] use the card
// file, which is JSON; package dump reads the formats of other tools.
//
// Wherever a function takes a file as a string, it is a name or a path as
// [Card.File] takes them. Records count from 1.
package card
