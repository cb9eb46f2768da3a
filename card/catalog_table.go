package card

import (
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/simef/simef/schema"
)

// fileType is a type of file at one of its places. It never changes.
type fileType struct {
	path       string
	descriptor *schema.File // its Path is the type's own, which its other places share
	create     func() schema.Content
	goType     reflect.Type
	vendor     string
	yields     bool   // see isSupplement
	qualified  string // as [Entry.QualifiedName] gives it
	plainJSON  bool   // its JSON methods only call jsonx, so a tree need not go through text
}

func (p *fileType) name() string { return p.descriptor.Name }

// isHome reports whether this place is the type's own path.
func (p *fileType) isHome() bool { return p.path == p.descriptor.Path }

// access returns the access conditions of the type. They are ADM for nil, which is no type.
func (p *fileType) access() schema.Access {
	if p == nil || p.descriptor.Access == (schema.Access{}) {
		return schema.Access{Read: schema.ADM, Update: schema.ADM, Deactivate: schema.ADM, Activate: schema.ADM}
	}
	return p.descriptor.Access
}

// at returns the type at another place.
func (p *fileType) at(path string) *fileType {
	moved := *p
	moved.path, moved.qualified = path, qualifiedName(p.vendor, p.name(), path)
	return &moved
}

func (p *fileType) entry() Entry {
	f := cloneDescriptor(*p.descriptor)
	f.Path = p.path
	return Entry{f, p.create, p.vendor}
}

func cloneDescriptor(f schema.File) schema.File {
	f.Aliases, f.AlsoAt = slices.Clone(f.Aliases), slices.Clone(f.AlsoAt)
	f.Unconfirmed, f.Unparsed = slices.Clone(f.Unconfirmed), slices.Clone(f.Unparsed)
	f.RequiredBy = slices.Clone(f.RequiredBy)
	for i := range f.RequiredBy {
		f.RequiredBy[i] = slices.Clone(f.RequiredBy[i])
	}
	return f
}

// appendPlaces appends a type at each of its places.
func appendPlaces(types []*fileType, vendor string, create func() schema.Content) []*fileType {
	v := create()
	d := cloneDescriptor(v.File()) // a proprietary type may return the same slices each time
	p := fileType{descriptor: &d, create: create, goType: reflect.TypeOf(v), vendor: vendor}
	for _, path := range append([]string{d.Path}, d.AlsoAt...) {
		types = append(types, p.at(path))
	}
	return types
}

// table is a list of types, which never changes, and its indexes.
type table struct {
	types []*fileType

	once                 sync.Once
	byPath, byID, byName map[string][]*fileType // names and aliases are folded
	byQualifiedName      map[string]*fileType
}

// indexed returns t, ready for searching.
func (t *table) indexed() *table {
	t.once.Do(func() {
		n := len(t.types)
		t.byPath, t.byID, t.byName = make(map[string][]*fileType, n), make(map[string][]*fileType, n), make(map[string][]*fileType, n)
		t.byQualifiedName = make(map[string]*fileType, n)
		for _, p := range t.types {
			t.byPath[p.path] = append(t.byPath[p.path], p)
			t.byID[lastOf(p.path)] = append(t.byID[lastOf(p.path)], p)
			t.byQualifiedName[p.qualified] = p
			for _, name := range append([]string{p.name()}, p.descriptor.Aliases...) {
				key := fold(name)
				t.byName[key] = append(t.byName[key], p)
			}
		}
	})
	return t
}

// fixedAt returns the type whose path is exactly that of a file, or nil.
func (t *table) fixedAt(path string) *fileType {
	if found := t.byPath[path]; len(found) > 0 {
		return found[0]
	}
	return nil
}

// spelled returns the types that have a folded name, with or without its "ef".
func (t *table) spelled(key string) []*fileType {
	if rest, ok := strings.CutPrefix(key, "ef"); ok {
		return slices.Concat(t.byName[key], t.byName[rest])
	}
	return t.byName[key]
}

// standard is the catalogue of the module's own types, built when first needed.
var standard struct {
	once    sync.Once
	catalog Catalog
}

func standardCatalog() *Catalog {
	standard.once.Do(func() {
		var types []*fileType
		for _, t := range standardTypes {
			start := len(types)
			types = appendPlaces(types, "", t.create)
			for _, p := range types[start:] {
				p.plainJSON, p.yields = t.plainJSON, isSupplement(p.path)
			}
		}
		standard.catalog.common = &table{types: types}
		for _, v := range standardVendors() {
			_ = standard.catalog.AddVendor(v) // a test sees that each is there
		}
	})
	return &standard.catalog
}

// isSupplement reports whether a path of the standard catalogue is that of a file of CPHS,
// GSM-R or the HPSIM, or of EF RPLMNAcTD. Issuers use such identifiers for files of their own,
// so these types yield: a bare name means any other file first, and [Catalog.Add] replaces them.
func isSupplement(path string) bool {
	switch dir, id := parentOf(path), lastOf(path); dir {
	case usimPath, gsmPath:
		return strings.HasPrefix(id, "6F1") || id == "6F65"
	default:
		return dir == eirenePath || dir == hpsimPath
	}
}

// standardType is an element of standardTypes.
type standardType struct {
	create    func() schema.Content
	plainJSON bool
}
