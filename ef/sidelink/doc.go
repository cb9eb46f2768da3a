// Package sidelink holds what the 5G ProSe and V2X policies have in common: radio
// parameters, quality of service and security on PC5, the link between two UEs.
//
// TS 24.555 and TS 24.588 define these structures alike, and each comment cites a
// figure of both. A structure does not include the length that starts its figure.
package sidelink
