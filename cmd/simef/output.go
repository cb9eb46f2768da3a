package main

import (
	"io/fs"
	"os"
	"path/filepath"

	"github.com/simef/simef/internal/atomicfile"
	"github.com/simef/simef/internal/atomicfile/interrupt"
	"github.com/simef/simef/internal/atomicfile/native"
)

func init() { native.Install() }

// saveFile writes a command's result to a file, or for "-" to standard output. It
// refuses an output that is one of the inputs.
func (a *app) saveFile(output string, data []byte, inputs ...string) error {
	if err := a.protect(output, inputs...); err != nil {
		return err
	}
	if output == "-" {
		_, err := a.stdout.Write(data)
		return err
	}
	defer interrupt.Guard()()
	return atomicfile.Write(output, data)
}

// protect refuses an output that is one of the inputs, under any name.
func (a *app) protect(output string, inputs ...string) error {
	for _, input := range inputs {
		if a.isInput(output, input) {
			return usagef("the output is also an input, which would be lost; write to another file")
		}
	}
	return nil
}

// isInput reports whether two arguments are one regular file. Either may be "-".
func (a *app) isInput(output, input string) bool {
	target := regularFile(output, a.stdout)
	// Another program may replace the file between two looks at it, so the paths count too.
	return os.SameFile(target, regularFile(input, a.stdin)) || target != nil && output != "-" && input != "-" && realPath(output) == realPath(input)
}

// realPath returns the absolute path of a file without symbolic links, as far as it can be found.
func realPath(name string) string {
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		name = resolved
	}
	if absolute, err := filepath.Abs(name); err == nil {
		return absolute
	}
	return name
}

// isStdout reports whether an output is the regular file that standard output goes to.
func (a *app) isStdout(output string) bool {
	return os.SameFile(regularFile(output, a.stdout), regularFile("-", a.stdout))
}

// regularFile describes the named file, or for "-" the one behind a stream. It returns
// nil if that is not a regular file.
func regularFile(name string, stream any) fs.FileInfo {
	var info fs.FileInfo
	if name != "-" {
		info, _ = os.Stat(name)
	} else if f, ok := stream.(*os.File); ok {
		info, _ = f.Stat()
	}
	if info == nil || !info.Mode().IsRegular() {
		return nil
	}
	return info
}
