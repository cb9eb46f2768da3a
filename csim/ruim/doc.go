// Package ruim holds files of DF CDMA, 3F00/7F25, the directory of an R-UIM
// (3GPP2 C.S0023-D).
//
// Each file except the service table has the same fields as the CSIM file that it maps
// to (C.S0065-B 6.1), so you can convert one to the other, as in csim.SPN(spn).
//
// The package was written without the text of C.S0023, and C.S0065-B warns that the
// two may give a file different identifiers. So it has only the files that an open
// implementation places in this directory, and each comment names the sources. The
// descriptors state no access conditions or defaults, and give a clause number only
// where pySim cites one.
package ruim
