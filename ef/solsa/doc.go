// Package solsa holds the files of DF SoLSA, for localised service areas (LSAs)
// (TS 31.102 4.4.1).
package solsa
