//go:build race

package filetest

// Instrumented says that the build allocates where an ordinary one does not.
const Instrumented = true
