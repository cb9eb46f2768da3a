// Package prose holds the files of DF ProSe, which configure proximity services
// for public safety over LTE: direct discovery, direct communication and relays
// (TS 31.102 4.4.8, TS 24.334).
//
// Identifiers that TS 24.334 12.2.2 defines as bit strings are byte arrays.
package prose
