// Package card holds a whole card, and the catalogue of all file types.
//
// A [Card] holds files by path. It stores their bytes, so a file that is unknown or
// malformed is kept as it is. [Get], [Put] and [Edit] read and write a file as a value,
// such as an ef.IMSI. Methods such as [Card.ReadBinary] and [Card.UpdateRecord] read and
// write its bytes, and [Card.Access] says which keys a real card would ask for.
//
// A card file is a card as JSON. [Load] reads one, and [Card.Save] writes one. Package
// [github.com/simef/simef/card/dump] reads the formats of other tools, and [NewUSIM] makes
// a card from nothing.
//
// A [Catalog] knows the types of file and where they live. It finds an [Entry] by name or
// path, and needs no card. Where a function takes a catalogue, nil means the standard one.
//
// Where a function takes a file as a string, give a name or a path, such as "IMSI" or
// "USIM/6F07"; [Card.File] lists the forms. Records count from 1.
package card

// The catalogue is in catalog*.go, and knows nothing of the other parts. The card file is
// in cardfile*.go, and no other part knows of it.
