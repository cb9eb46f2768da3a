// Command simefgen writes the codecs, descriptors and catalogue that the module's
// declarations describe. docs/schema.md gives the vocabulary.
//
// It reads declarations as syntax and never its own output, so it works when
// that is stale or missing.
//
//	go run ./cmd/simefgen [-check]
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

func main() {
	check := flag.Bool("check", false, "write nothing, and fail if any generated file is out of date")
	flag.Parse()
	root, err := findRoot()
	if err == nil {
		err = run(root, *check)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func findRoot() (string, error) {
	dir, err := os.Getwd()
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir, nil
		}
	}
	return "", errors.Join(err, errors.New("gen: not inside the module"))
}

// run brings the generated files under root up to date, or only checks them.
func run(root string, check bool) error {
	m, err := load(root)
	if err != nil {
		return err
	}
	want, err := generate(m)
	if err != nil {
		return err
	}
	for _, name := range m.generated {
		if _, ok := want[name]; !ok {
			want[name] = nil
		}
	}
	var errs []error
	for _, name := range slices.Sorted(maps.Keys(want)) {
		path := filepath.Join(root, name)
		switch old, _ := os.ReadFile(path); {
		case want[name] != nil && bytes.Equal(old, want[name]):
		case check:
			errs = append(errs, fmt.Errorf("%s is out of date: run go generate ./... again", name))
		case want[name] == nil:
			errs = append(errs, os.Remove(path))
		default:
			errs = append(errs, os.WriteFile(path, want[name], 0o644))
		}
	}
	return errors.Join(errs...)
}
