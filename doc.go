// Package simef is the root of a library that decodes and encodes the elementary
// files of USIM, ISIM, CSIM and SIM cards. It holds no code: start with package
// ef for single files, or package card for whole cards.
package simef

//go:generate go run ./cmd/simefgen
