package card

import (
	"cmp"
	"slices"
	"strings"
)

// Lookup finds a file by name or path, in any case or spelling:
//
//	IMSI   EF.IMSI   ef_imsi   csim/spn   usim/5gs/ursp   MF/ADF.USIM/EF.IMSI
//	USIM/6F07   7FFF/6F07   3F00/7FFF/6F07   3F00/2FE2   6F07
//	28423   3F007FFF6F07   0x3F00,0x7FFF,0x6F07
//
// A bare name or identifier means the USIM's file if there is one, or else the MF's,
// one that TS 31.102 defines, or the only one; the files of CPHS, GSM-R and the HPSIM, and
// EF RPLMNAcTD, come after all others. After a directory other than the MF, a name may be
// that of a file further down. DF DCS1800 (7F21) has the files of DF GSM, and any
// directory may have an EF ARR.
//
// The file of a [Vendor] is found by its name, or by its name or path after the
// vendor's: "acme/KEYS", "acme/USIM/AF20". The error is a [*LookupError].
func (c *Catalog) Lookup(file string) (Entry, error) {
	found, dir := c.lookup(file)
	t, _ := c.scope(file)
	return t.only(found, file, dir, lastOf(file))
}

// lookup returns the types that a name or path may mean, and the directory that it names.
func (c *Catalog) lookup(file string) (found []*fileType, dir string) {
	t, rest := c.scope(file)
	if found, dir = t.lookup(rest); len(found) == 0 && rest == file {
		found = c.vendorsNamed(file)
	}
	return found, dir
}

func (t *table) lookup(file string) (found []*fileType, dir string) {
	if p := t.fixedAt(file); p != nil && lastOf(file) != anyID {
		return t.byPath[file], parentOf(file)
	}
	dir, last, ok := splitPath(file)
	if !ok {
		return nil, ""
	}
	if found = t.named(dir, last); len(found) == 0 {
		found = t.numbered(dir, last)
	}
	return found, dir
}

// qualified returns the type that an [Entry.QualifiedName] means, or nil.
func (c *Catalog) qualified(name string) *fileType {
	if p := c.table().byQualifiedName[name]; p != nil || name == "" {
		return p
	}
	t, rest := c.scope(name)
	if dir, last, ok := splitPath(rest); ok {
		if found := t.named(dir, last); len(found) == 1 {
			return found[0]
		}
	}
	return nil
}

// Identify finds the file that a dump lists at path and calls name. Either may be
// empty. A path that [Catalog.Lookup] knows as a file of fixed identifier decides.
// Otherwise the name picks among the files of the path's directory, so that one
// application's layout is never applied to another's file, or to a proprietary
// one, for a shared name alone. To ask for that, give the name with its directory:
// "usim/adn". A directory with a single 4FXX file needs no name. The error is a
// [*LookupError].
func (c *Catalog) Identify(path, name string) (Entry, error) {
	if strings.TrimSpace(path) == "" {
		return c.Lookup(name)
	}
	if len(c.vendors) > 0 {
		clean, _ := CleanPath(path)
		if p := c.vendorType(clean, name, nil); p != nil {
			return p.entry(), nil
		}
	}
	t, path := c.scope(path)
	dir, last, ok := splitPath(path)
	var found []*fileType
	if ok {
		if found = t.numbered(dir, last); len(found) == 0 {
			found = t.named(dir, last)
		}
	}
	if name == "" || len(found) == 1 && lastOf(found[0].path) != anyID {
		return t.only(found, path, dir, lastOf(path))
	}
	if strings.Contains(name, "/") {
		if e, err := c.Lookup(name); err == nil {
			return e, nil
		}
	}
	if clean, isPath := CleanPath(path); isPath {
		dir = parentOf(clean)
		if _, isDir := DirectoryAt(clean); isDir {
			dir = clean
		}
		if byName := t.namedIn(dir, name); len(byName) > 0 {
			found = byName
		}
	}
	return t.only(found, path+" ("+name+")", dir, name)
}

func (t *table) only(found []*fileType, query, dir, name string) (Entry, error) {
	switch len(found) {
	case 0:
		return Entry{}, newLookupError(query, ErrUnknownFile, t.similar(dir, name))
	case 1:
		return found[0].entry(), nil
	default:
		return Entry{}, newLookupError(query, ErrAmbiguousFile, found)
	}
}

// How a name matches a file, from best to worst.
const (
	byName = iota
	byAlias
	noMatch
)

func (p *fileType) match(key string) int {
	switch {
	case foldsTo(p.name(), key):
		return byName
	case slices.ContainsFunc(p.descriptor.Aliases, func(alias string) bool { return foldsTo(alias, key) }):
		return byAlias
	default:
		return noMatch
	}
}

// matchSpelling is match for a name that may start with "EF".
func (p *fileType) matchSpelling(key string) int {
	if rest, ok := strings.CutPrefix(key, "ef"); ok {
		return min(p.match(key), p.match(rest))
	}
	return p.match(key)
}

// rank orders the files that a name could mean within dir, or anywhere if dir is
// empty. The lowest wins, and a negative one is out of reach.
func (p *fileType) rank(dir string) int {
	parent := parentOf(p.path)
	switch {
	case dir == "" && p.yields && parent == usimPath:
		return 6
	case dir == "" && p.yields:
		return 7
	case dir != "" && parent == dir, dir == "" && parent == usimPath:
		return 0
	case dir == mfPath, dir != "" && !isWithin(p.path, dir):
		return -1
	case parent == saipPath || parent == cdmaPath: // these repeat DF 5GS and the CSIM
		return 5
	case isWithin(p.path, usimPath):
		return 1
	case parent == mfPath:
		return 2
	case strings.HasPrefix(p.descriptor.Clause, "TS 31.102") && isWithin(p.descriptor.Path, "3F00/7F10"):
		return 3
	default:
		return 4
	}
}

// best returns the candidates of the lowest score that is not negative, one for each type.
func best(candidates []*fileType, score func(*fileType) int) []*fileType {
	var found []*fileType
	lowest := 0
	for _, p := range candidates {
		switch s := score(p); {
		case s < 0:
		case len(found) == 0 || s < lowest:
			found, lowest = append(found[:0], p), s
		case s == lowest && !slices.ContainsFunc(found, func(q *fileType) bool { return q.descriptor == p.descriptor }):
			found = append(found, p)
		}
	}
	return found
}

// named returns the files that a name means within dir, at any depth.
func (t *table) named(dir, name string) []*fileType {
	key := fold(name)
	found := best(t.spelled(key), func(p *fileType) int {
		if rank := p.rank(dir); rank >= 0 {
			return rank*noMatch + p.matchSpelling(key)
		}
		return -1
	})
	switch {
	case len(found) > 0 || dir == "":
	case key == "arr" || key == "efarr":
		return t.numbered(dir, "6F06")
	case asInGSM(dir) != dir:
		for _, p := range t.named(asInGSM(dir), name) {
			found = append(found, p.at(dcsPath+p.path[len(gsmPath):]))
		}
	}
	return found
}

// namedIn returns the files that a name means in dir itself. Dumps number the
// copies of a 4FXX file: ADN1, ADN2.
func (t *table) namedIn(dir, name string) []*fileType {
	key := fold(name)
	stem := strings.TrimRight(key, "0123456789")
	return best(slices.Concat(t.spelled(key), t.spelled(stem)), func(p *fileType) int {
		if m := p.matchSpelling(key); parentOf(p.path) == dir && (m != noMatch || lastOf(p.path) == anyID) {
			return m
		}
		return -1
	})
}

// numbered returns the file with an identifier in dir or, failing that, those that
// the issuer may have given it.
func (t *table) numbered(dir, last string) []*fileType {
	id, ok := identifier(last)
	switch {
	case !ok:
		return nil
	case dir == "":
		return best(t.byID[id], func(p *fileType) int { return p.rank("") })
	}
	path := dir + "/" + id
	if found := t.byPath[path]; len(found) > 0 {
		return found
	}
	if p := t.standIn(path); p != nil {
		return []*fileType{p.at(path)}
	}
	if id[:2] == anyID[:2] {
		return t.byPath[dir+"/"+anyID]
	}
	return nil
}

// standIn returns the type of a file that real cards have at a path where no clause
// puts it, or nil. EF ARR may be in any directory (TS 102 221 9.2.7), and DF DCS1800
// holds what DF GSM does (TS 51.011 10.7).
func (t *table) standIn(path string) *fileType {
	if id := lastOf(path); id == "6F06" || id == "2F06" {
		return t.fixedAt(telecomPath + "/6F06") // which has no SFI
	}
	return t.fixedAt(asInGSM(path))
}

// asInGSM returns a path in DF DCS1800 as the same path in DF GSM, and any other as it is.
func asInGSM(path string) string {
	if path == dcsPath || isWithin(path, dcsPath) {
		return gsmPath + path[len(dcsPath):]
	}
	return path
}

// similar returns the files that an unknown name may have meant: those of that name
// elsewhere, those whose names contain it, or those within a slip or two of it.
func (t *table) similar(dir, name string) []*fileType {
	const limit, longest = 8, 40
	key := strings.TrimPrefix(fold(name), "ef")
	if _, isID := identifier(key); isID || key == "" || len(key) > longest {
		return nil
	}
	found := best(t.types, func(p *fileType) int {
		if p.match(key) != noMatch {
			return 0
		}
		own := fold(p.name())
		if len(key) > 2 && strings.Contains(own, key) {
			return 1
		}
		if d := distance(own, key, 1+len(key)/6); d >= 0 {
			return d
		}
		return -1
	})
	slices.SortStableFunc(found, func(a, b *fileType) int { return cmp.Compare(uint(a.rank(dir)), uint(b.rank(dir))) })
	return found[:min(len(found), limit)]
}

// distance returns how many insertions, deletions, changes and swaps turn a into b,
// or -1 if that is more than limit.
func distance(a, b string, limit int) int {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if a == b {
		return 0
	}
	if limit == 0 || len(a) > len(b)+limit || len(b) > len(a)+limit {
		return -1
	}
	if a == "" || b == "" {
		return len(a) + len(b)
	}
	fewest := -1
	try := func(a, b string) {
		if d := distance(a, b, min(limit, 3)-1); d >= 0 && (fewest < 0 || d+1 < fewest) {
			fewest = d + 1
		}
	}
	try(a[1:], b)
	try(a, b[1:])
	try(a[1:], b[1:])
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		try(a[2:], b[2:])
	}
	return fewest
}
