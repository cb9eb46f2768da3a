package main

import (
	"io"
	"os"
	"runtime"

	"golang.org/x/term"

	"github.com/simef/simef/internal/view"
)

// paletteOf returns colours for a terminal that can show them, unless NO_COLOR is set.
func paletteOf(w io.Writer) view.Palette {
	f, ok := w.(*os.File)
	if !ok || os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb" {
		return false
	}
	// The old Windows console would print the escape sequences.
	if runtime.GOOS == "windows" && os.Getenv("WT_SESSION") == "" && os.Getenv("TERM") == "" {
		return false
	}
	return view.Palette(term.IsTerminal(int(f.Fd())))
}
