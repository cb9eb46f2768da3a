// Package card is a whole card, and the catalogue of all files. It has three parts.
//
// The catalogue knows the types of file and where they live. A [Catalog] finds an [Entry]
// by name or path, and needs no card.
//
// A [Card] holds files by path, and their bytes are the truth: what is unknown or
// malformed is kept as it is. [Get], [Put] and [Edit] read and write values,
// [Card.ReadBinary] and its kin bytes, and [Card.Access] says who may do so on a real card.
//
// The card file is a card as JSON, for [Load] and [Card.Save]. Package dump reads the
// formats of other tools.
//
// Wherever a function takes a file as a string, it is a name or a path as
// [Card.File] takes them. Records count from 1.
package card

// The catalogue is in catalog*.go, and knows nothing of the other parts. The card file is
// in cardfile*.go, and no other part knows of it.
