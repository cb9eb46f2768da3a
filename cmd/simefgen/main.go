// Simefgen writes the codecs of the elementary files that Go packages declare.
//
// Usage:
//
//	simefgen [-check] [packages]
//
// A declaration is a struct with a //simef:file comment. For each, simefgen writes the
// decoder, the encoder, Validate, Explain, the JSON methods and the descriptor, into one
// file of the package, zsimef.go. docs/schema.md describes the declarations.
//
// Packages are named as for the go command; the default is ./... . With -check, nothing
// is written, and the exit status is 1 if a generated file is out of date.
//
// To use it in your module, run
//
//	go mod edit -tool github.com/simef/simef/cmd/simefgen
//	go mod tidy
//
// and put this line in the package:
//
//	//go:generate go tool simefgen
//
// Simefgen reads declarations as syntax and never its own output, so it works when that
// is stale or missing.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
)

const usage = `Usage: simefgen [-check] [packages]

Writes the codecs of the files that the packages declare, into zsimef.go in each.
The default is ./... . Declarations are described in docs/schema.md of
` + modulePath + `.

`

func main() {
	check := flag.Bool("check", false, "write nothing, and fail if a generated file is out of date")
	flag.Usage = func() {
		fmt.Fprint(os.Stderr, usage)
		flag.PrintDefaults()
	}
	flag.Parse()
	if err := run(flag.Args(), *check); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// run brings the generated files of the packages up to date, or only checks them. If
// any declaration is wrong, it writes nothing.
func run(patterns []string, check bool) error {
	if len(patterns) == 0 {
		patterns = []string{"./..."}
	}
	m, err := load(patterns)
	if err != nil {
		return err
	}
	code, err := generate(m)
	if err != nil {
		return err
	}
	var errs []error
	for _, p := range m.targets {
		errs = append(errs, update(filepath.Join(p.dir, outputName), code[p], check))
	}
	return errors.Join(errs...)
}

// update makes a file hold want, or removes it if want is nil.
func update(name string, want []byte, check bool) error {
	old, err := os.ReadFile(name)
	switch old = bytes.ReplaceAll(old, []byte("\r\n"), []byte("\n")); {
	case want == nil && err != nil, want != nil && bytes.Equal(old, want):
		return nil
	case check:
		return fmt.Errorf("%s is out of date: run go generate ./... again", name)
	case len(old) > 0 && !bytes.Contains(old, []byte(generatedMark)):
		return fmt.Errorf("%s was not written by simefgen, which needs that name: rename it", name)
	case want == nil:
		return os.Remove(name)
	}
	return os.WriteFile(name, want, 0o666)
}
