// Package cardpath takes apart the clean paths of a card's files, such as "USIM/5FC0/4F07".
package cardpath

import "strings"

// Root returns the MF or the application that a path starts at.
func Root(path string) string {
	root, _, _ := strings.Cut(path, "/")
	return root
}

// Parent returns a path without its last part, which for a root is "".
func Parent(path string) string { return path[:max(strings.LastIndexByte(path, '/'), 0)] }

// Directory is [Parent], except that the MF holds the applications.
func Directory(path string) string {
	const mf = "3F00"
	if parent := Parent(path); parent != "" || path == mf || path == "" {
		return parent
	}
	return mf
}
