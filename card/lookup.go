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
//
// A bare name or identifier means the USIM's file if there is one, or else the MF's,
// one that TS 31.102 defines, or the only one. After a directory other than the MF, a
// name may be that of a file further down. The error is a [*LookupError].
func (c *Catalog) Lookup(file string) (Entry, error) {
	dir, last, ok := splitPath(file)
	var found []*place
	if ok {
		if found = c.named(dir, last); len(found) == 0 {
			found = c.numbered(dir, last)
		}
	}
	return c.only(found, file, dir, lastOf(file))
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
	dir, last, ok := splitPath(path)
	var found []*place
	if ok {
		if found = c.numbered(dir, last); len(found) == 0 {
			found = c.named(dir, last)
		}
	}
	if name == "" || len(found) == 1 && lastOf(found[0].path) != anyID {
		return c.only(found, path, dir, lastOf(path))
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
		if byName := c.namedIn(dir, name); len(byName) > 0 {
			found = byName
		}
	}
	return c.only(found, path+" ("+name+")", dir, name)
}

func (c *Catalog) only(found []*place, query, dir, name string) (Entry, error) {
	switch len(found) {
	case 0:
		return Entry{}, newLookupError(query, ErrUnknownFile, c.similar(dir, name))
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

func (p *place) match(key string) int {
	switch {
	case foldsTo(p.name, key):
		return byName
	case slices.ContainsFunc(p.aliases, func(alias string) bool { return foldsTo(alias, key) }):
		return byAlias
	default:
		return noMatch
	}
}

// matchSpelling is match for a name that may start with "EF".
func (p *place) matchSpelling(key string) int {
	if rest, ok := strings.CutPrefix(key, "ef"); ok {
		return min(p.match(key), p.match(rest))
	}
	return p.match(key)
}

// rank orders the files that a name could mean within dir, or anywhere if dir is
// empty. The lowest wins, and a negative one is out of reach.
func (p *place) rank(dir string) int {
	parent := parentOf(p.path)
	switch {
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
	case strings.HasPrefix(p.clause, "TS 31.102") && isWithin(p.home, "3F00/7F10"):
		return 3
	default:
		return 4
	}
}

// best returns the places of the lowest score that is not negative, one for each type.
func (c *Catalog) best(score func(*place) int) []*place {
	var found []*place
	lowest := 0
	for i := range c.places {
		p := &c.places[i]
		switch s := score(p); {
		case s < 0:
		case len(found) == 0 || s < lowest:
			found, lowest = append(found[:0], p), s
		case s == lowest && !slices.ContainsFunc(found, func(q *place) bool { return q.home == p.home && q.name == p.name }):
			found = append(found, p)
		}
	}
	return found
}

// named returns the files that a name means within dir, at any depth.
func (c *Catalog) named(dir, name string) []*place {
	key := fold(name)
	return c.best(func(p *place) int {
		if m := p.matchSpelling(key); m != noMatch {
			if rank := p.rank(dir); rank >= 0 {
				return rank*noMatch + m
			}
		}
		return -1
	})
}

// namedIn returns the files that a name means in dir itself. Dumps number the
// copies of a 4FXX file: ADN1, ADN2.
func (c *Catalog) namedIn(dir, name string) []*place {
	key := fold(name)
	stem := strings.TrimRight(key, "0123456789")
	return c.best(func(p *place) int {
		if parentOf(p.path) != dir {
			return -1
		}
		if m := p.matchSpelling(key); m != noMatch {
			return m
		}
		if lastOf(p.path) == anyID && p.matchSpelling(stem) != noMatch {
			return noMatch
		}
		return -1
	})
}

// numbered returns the file with an identifier in dir or, failing that, those that
// the issuer may have given it.
func (c *Catalog) numbered(dir, last string) []*place {
	id, ok := identifier(last)
	if !ok {
		return nil
	}
	exact, assigned := dir+"/"+id, dir+"/"+anyID
	return c.best(func(p *place) int {
		switch {
		case dir == "" && lastOf(p.path) == id:
			return p.rank("")
		case p.path == exact:
			return 0
		case p.path == assigned && id[:2] == anyID[:2]:
			return 1
		default:
			return -1
		}
	})
}

// similar returns the files that an unknown name may have meant: those of that name
// elsewhere, those whose names contain it, or those within a slip or two of it.
func (c *Catalog) similar(dir, name string) []*place {
	const limit, longest = 8, 40
	key := strings.TrimPrefix(fold(name), "ef")
	if _, isID := identifier(key); isID || key == "" || len(key) > longest {
		return nil
	}
	found := c.best(func(p *place) int {
		if p.match(key) != noMatch {
			return 0
		}
		own := fold(p.name)
		if len(key) > 2 && strings.Contains(own, key) {
			return 1
		}
		if d := distance(own, key, 1+len(key)/6); d >= 0 {
			return d
		}
		return -1
	})
	slices.SortStableFunc(found, func(a, b *place) int { return cmp.Compare(uint(a.rank(dir)), uint(b.rank(dir))) })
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
