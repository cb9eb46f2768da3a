package terminal

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/schema"
)

// ReadOptions adjusts [Terminal.Read]. The zero value is the default.
type ReadOptions struct {
	// Catalog has the files to look for. Nil means the standard catalogue.
	Catalog *card.Catalog
	// Paths are further files to look for, in a form that [card.CleanPath] takes. A
	// card cannot list its files, so one that nothing names is not found.
	Paths []string
	// Note is told of what the card has and the result cannot hold, and of a blocked key.
	Note func(string)
}

// Read returns the card: the applications of EF DIR, the files of the catalogue, those
// that tables such as EF PBR and EF IMG name, and the access rules that any of them
// refers to, each with its FCP. It looks for the files of a [card.Vendor] only on a card
// that has one of that maker's marks.
//
// What the card lacks is marked absent, and a file that it does not give is marked
// unreadable, with the reason. Read changes nothing, so a deactivated file stays unread.
func (t *Terminal) Read(ctx context.Context, options ReadOptions) (*card.Card, error) {
	c := card.New(options.Catalog)
	r := reader{Terminal: t, note: options.Note, entries: map[string]card.Entry{}, wanted: map[string]bool{}, marked: map[string][]card.Entry{}}
	if err := r.planSearch(c.Catalog(), options.Paths); err != nil {
		return nil, err
	}
	if err := t.begin(ctx); err != nil {
		return nil, err
	}
	done := 0
	for ; len(r.todo) > 0; done++ {
		path := r.todo[0]
		t.progress(Reading, path, done, done+len(r.todo))
		r.todo = r.todo[1:]
		if err := r.visit(ctx, path); err != nil {
			return nil, at(path, err)
		}
	}
	if err := r.confirm(ctx); err != nil {
		return nil, err
	}
	t.progress(Reading, "", done, done)
	if err := c.Add(r.files...); err != nil {
		return nil, err
	}
	if err := c.MarkAbsent(r.absent...); err != nil {
		return nil, err
	}
	return c, nil
}

// reader is the state of one Read.
type reader struct {
	*Terminal
	note    func(string)
	entries map[string]card.Entry   // by path
	marked  map[string][]card.Entry // the makers' files, by the path of each mark

	// wanted has every path that is or was in todo. It is false for a mere guess,
	// which is not marked absent.
	wanted map[string]bool
	todo   []string

	files   []*card.File
	absent  []string
	closed  []string // the paths below which there is nothing to look for
	root    string   // the MF or the application that is being searched
	last    *file    // the last EF that such a search found
	blocked bool     // a blocked key has been noted
}

// maxPaths bounds the search, whatever a card's tables say.
const maxPaths = 1 << 13

func (r *reader) say(format string, args ...any) {
	if r.note != nil {
		r.note(fmt.Sprintf(format, args...))
	}
}

// planSearch lists the paths that are known beforehand, each directory before its files.
func (r *reader) planSearch(catalog *card.Catalog, more []string) error {
	want := func(path string) {
		for ; path != ""; path = cardpath.Parent(path) {
			if !strings.HasSuffix(path, "XX") {
				r.wanted[path] = true
			}
		}
	}
	want(dirPath)
	for d := range card.Directories() {
		want(d.Path)
	}
	for e := range catalog.All() {
		if e.Vendor == "" {
			r.entries[e.Path] = e
			want(e.Path)
		}
		for _, mark := range catalog.Marks(e.Vendor) {
			r.marked[mark] = append(r.marked[mark], e)
			want(mark)
		}
	}
	for _, given := range more {
		f, err := card.NewFile(card.Info{Path: given}) // which also takes an AID as a root
		if err != nil {
			return err
		}
		want(f.Path())
	}
	r.todo = slices.Sorted(maps.Keys(r.wanted))
	return nil
}

// lookFor makes a path the next to visit, unless it is listed already.
func (r *reader) lookFor(path string, expected bool) {
	if _, listed := r.wanted[path]; !listed && len(r.wanted) < maxPaths {
		r.wanted[path], r.todo = expected, slices.Insert(r.todo, 0, path)
	}
}

// recognise adds to the search the files of the makers that a path marks.
func (r *reader) recognise(mark string) {
	var paths []string
	for _, e := range r.marked[mark] {
		r.entries[e.Path] = e
		for path := e.Path; path != ""; path = cardpath.Parent(path) {
			if _, listed := r.wanted[path]; !listed && !strings.HasSuffix(path, "XX") {
				r.wanted[path], paths = true, append(paths, path)
			}
		}
	}
	slices.Sort(paths)
	for _, path := range paths {
		// It goes after the others of its application, which is then selected only once.
		i := len(r.todo)
		for i > 0 && cardpath.Root(r.todo[i-1]) != cardpath.Root(path) {
			i--
		}
		r.todo = slices.Insert(r.todo, i, path)
	}
}

func (r *reader) visit(ctx context.Context, path string) error {
	if slices.ContainsFunc(r.closed, func(dir string) bool { return strings.HasPrefix(path, dir) }) {
		return nil
	}
	if cardpath.Parent(path) == "" {
		if r.last != nil && cardpath.Root(r.last.path) == r.root {
			if err := r.confirm(ctx); err != nil {
				return err
			}
		}
		r.root = path
	}
	f, err := r.place.mf, error(nil)
	if path != mf {
		f, err = r.selectFile(ctx, path)
	}
	switch {
	case errors.Is(err, card.ErrNotFound):
		if r.closed = append(r.closed, path+"/"); r.wanted[path] {
			r.absent = append(r.absent, path)
		}
		return nil
	case isAboutFile(err):
		r.keepUndescribed(&file{path: path}, err)
		return nil
	case err != nil:
		return err
	case f.Directory || path == mf:
		r.keep(card.Info{Path: path, FCP: f.response, AID: f.AID})
	case f.Structure == "":
		r.keepUndescribed(f, badAnswer("SELECT did not describe the file"))
		return nil
	default:
		if err := r.readFile(ctx, f); err != nil {
			return err
		}
	}
	r.recognise(path)
	if template, ok := f.parsed.(*fcp.Template); ok && template.Reference != nil {
		for _, arr := range rulePaths(cardpath.Parent(path), template.Reference.File) {
			r.lookFor(arr, false)
		}
	}
	return nil
}

// confirm checks that the last file can still be selected. A card that was reset or
// has failed on the way would otherwise seem merely to lack the files that came after.
func (r *reader) confirm(ctx context.Context) error {
	if r.last == nil {
		return r.begin(ctx)
	}
	return r.selectAgain(ctx, r.last)
}

func (r *reader) readFile(ctx context.Context, f *file) error {
	if f.standard = r.entries[f.path].Access; cardpath.Root(f.path) == r.root {
		r.last = f
	}
	r.closed = append(r.closed, f.path+"/")
	info := card.Info{Path: f.path, Structure: f.Structure, FCP: f.response, Size: f.Size}
	if f.Structure.HasRecords() {
		info.Size, info.RecordCount = f.RecordLength, f.RecordCount
	}
	var parts [][]byte
	err := r.reading(ctx, f, func() (err error) {
		if f.Structure.HasRecords() {
			parts, err = r.readRecords(ctx, f)
			return err
		}
		whole, err := r.readPart(ctx, f, 0)
		parts = [][]byte{whole}
		return err
	})
	if err != nil && !isAboutFile(err) {
		return err
	} else if err != nil {
		info.Unreadable = err.Error()
	}
	if errors.Is(err, ErrKeyBlocked) && !r.blocked {
		r.blocked = true
		r.say("%s, and perhaps other files, cannot be read: %v", f.path, err)
	}
	r.keep(info, parts...)
	if f.path == dirPath {
		r.addApplications(applicationsIn(parts))
	} else if entry, typed := r.entries[f.path]; typed {
		for _, path := range namedBy(entry, parts) {
			r.lookFor(path, true)
		}
	}
	return nil
}

func (r *reader) keep(info card.Info, parts ...[]byte) {
	f, err := card.NewFile(info, parts...)
	if err != nil {
		r.say("%v; it is left out", err)
		r.closed = append(r.closed, info.Path+"/")
		return
	}
	r.files = append(r.files, f)
}

// keepUndescribed keeps a file whose structure only the catalogue tells.
func (r *reader) keepUndescribed(f *file, reason error) {
	r.closed = append(r.closed, f.path+"/")
	entry, typed := r.entries[f.path]
	if !typed {
		if r.wanted[f.path] {
			r.say("%s is left out: %v", f.path, reason)
		}
		return
	}
	info := card.Info{Path: f.path, Structure: entry.Structure, Unreadable: reason.Error(), FCP: f.response}
	if f.Deactivated {
		info.LifeCycle = fcp.LifeCycleDeactivated
	}
	r.keep(info)
}

// addApplications adds those of EF DIR to the search. They go before the standard
// ones, since one without files may not let the MF be selected.
func (r *reader) addApplications(aids [][]byte) {
	r.place.listed = aids
	first := map[string][]byte{}
	for _, aid := range aids {
		name := schema.Bytes(aid).String()
		path, standard := card.CleanPath(name)
		if !standard {
			path = name
		}
		if other, taken := first[path]; taken && !bytes.Equal(other, aid) {
			r.say("application %s is left out, since a card holds one %s", name, path)
			continue
		}
		if first[path] = aid; !r.wanted[path] {
			i := slices.IndexFunc(r.todo, func(p string) bool { return cardpath.Root(p) != mf })
			r.wanted[path], r.todo = true, slices.Insert(r.todo, max(i, 0), path)
		}
	}
}
