// Package isim holds the files of ADF ISIM, the application for the IP multimedia
// subsystem (TS 31.103).
//
// The layouts were not taken from TS 31.103 itself. Those of the identities, EF AD,
// EF IST and EF P-CSCF agree with the examples of TS 31.121 4.5.3 and with pySim.
// Files that the USIM has too take its layout, from package ef. What rests on one
// source alone is marked unconfirmed.
//
// Clause numbers are those that pySim cites, or those in the table of contents of
// V18.1.0. Conditions for reading and updating, and the services that require a file,
// follow the eUICC profile templates as pySim gives them.
package isim
