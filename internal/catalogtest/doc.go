// Package catalogtest holds the tests that run over every file type of the
// catalogue, and the one that writes docs/files.md. It has no code of its own.
package catalogtest
