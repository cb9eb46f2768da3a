// Package impl is for generated code only: it is what the output of simefgen calls.
// Do not import it. It is outside the project's promise of compatibility, and may
// change whenever the generator does.
//
// What a hand-written codec or check needs is in package schema.
package impl

// Version1_IfUndefined_RerunSimefgenAtTheVersionInGoMod ties generated code to this
// package. Each generated file names it, and its number rises with any change that
// earlier output could not survive. So a mismatch is a compile error that says what
// to do.
const Version1_IfUndefined_RerunSimefgenAtTheVersionInGoMod = true
