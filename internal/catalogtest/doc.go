// Package catalogtest holds the tests that run over every file type of the
// catalogue, and those that keep the manual true. It has no code of its own.
package catalogtest
