package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const (
	modulePath = "github.com/simef/simef"
	outputName = "zsimef.go"
)

// module is the packages to generate code for, and all that they import.
type module struct {
	fset    *token.FileSet
	targets []*pkg
	byPath  map[string]*pkg
	layouts map[*decl]*layout
}

// pkg is a package outside the standard library. Its source is read on first use.
type pkg struct {
	name, importPath string
	dir              string   // from the working directory, if it lies below that
	files            []string // hand-written, without their directory

	parsed  bool
	decls   []*decl
	byName  map[string]*decl
	catalog *options // of the directive //simef:catalog
}

// load finds the packages that the patterns name.
func load(patterns []string) (*module, error) {
	m := &module{fset: token.NewFileSet(), byPath: map[string]*pkg{}, layouts: map[*decl]*layout{}}
	var err error
	if m.targets, err = m.list(patterns); err == nil && len(m.targets) == 0 {
		err = fmt.Errorf("no package matches %s", strings.Join(patterns, " "))
	}
	return m, err
}

// list asks the go command for packages, in the order of their files, and makes what
// they import known to m.
func (m *module) list(patterns []string) ([]*pkg, error) {
	args := []string{"list", "-e", "-deps", "-json=ImportPath,Name,Dir,GoFiles,CgoFiles,Standard,DepOnly,Error", "--"}
	command := exec.Command("go", append(args, patterns...)...)
	var stderr bytes.Buffer
	command.Stderr = &stderr
	out, err := command.Output()
	if err != nil {
		return nil, errors.New(cmp.Or(strings.TrimSpace(stderr.String()), err.Error()))
	}
	here, _ := os.Getwd()
	var named []*pkg
	for d := json.NewDecoder(bytes.NewReader(out)); d.More(); {
		var l struct {
			ImportPath, Name, Dir string
			GoFiles, CgoFiles     []string
			Standard, DepOnly     bool
			Error                 *struct{ Err string }
		}
		if err := d.Decode(&l); err != nil {
			return nil, err
		}
		files := slices.DeleteFunc(append(l.GoFiles, l.CgoFiles...), func(name string) bool { return name == outputName })
		switch {
		case len(files) == 0 && l.Error != nil && !l.DepOnly:
			return nil, errors.New(l.Error.Err)
		case l.Standard || l.Dir == "":
			continue
		}
		if dir, err := filepath.Rel(here, l.Dir); err == nil && filepath.IsLocal(dir) {
			l.Dir = dir
		}
		if m.byPath[l.ImportPath] == nil {
			m.byPath[l.ImportPath] = &pkg{name: l.Name, importPath: l.ImportPath, dir: l.Dir, files: files}
		}
		if !l.DepOnly {
			named = append(named, m.byPath[l.ImportPath])
		}
	}
	slices.SortFunc(named, func(a, b *pkg) int { return slices.Compare(a.firstFile(), b.firstFile()) })
	return named, nil
}

func (p *pkg) firstFile() []string {
	return append(strings.Split(p.importPath, "/"), p.files[:min(len(p.files), 1)]...)
}

// isOwn reports whether p is the given package of simef itself.
func (p *pkg) isOwn(dir string) bool { return p.importPath == modulePath+"/"+dir }
