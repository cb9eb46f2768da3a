// Package saip opens, checks, edits and saves eSIM profile packages: the eUICC Profile
// Package of the Trusted Connectivity Alliance, versions 2 and 3, also known as SAIP.
//
// A [Package] has a [card.Card] with the files that an eUICC would create. It also has
// the header, the authentication parameters, the PINs and the PUKs. Change any of them,
// and [Package.MarshalBinary] splices the changes into the bytes that were read. All
// else stays as it was, including elements that this package does not know.
//
// A package cannot be built from nothing, since that needs keys and security domains
// that a card does not hold. No result has been tried on an eUICC.
package saip
