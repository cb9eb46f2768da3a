// Package simef is the root of a library for SIM cards and eSIM profiles. It decodes and
// encodes the files of a USIM, ISIM, CSIM or GSM SIM, and reads, checks, edits and writes
// whole cards. The root holds no code, so start with one of these packages:
//
//   - [github.com/simef/simef/ef] decodes and encodes one file.
//   - [github.com/simef/simef/card] holds a whole card.
//   - [github.com/simef/simef/card/check] finds the faults of a card.
//   - [github.com/simef/simef/card/terminal] reads and writes a real card.
//   - [github.com/simef/simef/card/saip] edits an eSIM profile package.
//   - [github.com/simef/simef/card/batch] makes many cards from a template.
//   - [github.com/simef/simef/card/uicc] is a card in software, for simulators.
//
// The repository's docs/guide.md takes five tasks from start to end.
package simef

//go:generate go run ./cmd/simefgen
