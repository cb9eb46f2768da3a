package card

import "strings"

// The roots of paths, and the identifier of a file that the issuer numbers.
const (
	mfPath   = "3F00"
	usimPath = "USIM"
	isimPath = "ISIM"
	csimPath = "CSIM"
	anyID    = "4FXX"
)

// CleanPath returns a path in the form of [schema.File.Path], and whether it is
// one. Case does not matter. A standard directory may be given by name, an
// application by name or AID, and the USIM as 7FFF: "mf/ADF.USIM/DF.5GS/4f07" is
// "USIM/5FC0/4F07". A file must be given by its identifier, and need not be known.
func CleanPath(path string) (string, bool) {
	dir, last, ok := splitPath(path)
	if !ok {
		return "", false
	}
	return descend(dir, last)
}

// splitPath returns the clean path of the directory, which is empty if path has one
// part, and the last part as it is written.
func splitPath(path string) (dir, last string, ok bool) {
	last = strings.Trim(path, "/ \t")
	for {
		part, rest, more := strings.Cut(last, "/")
		if !more {
			return dir, strings.TrimSpace(last), true
		}
		if dir, ok = descend(dir, strings.TrimSpace(part)); !ok {
			return "", "", false
		}
		last = rest
	}
}

// descend returns the path of part within dir, which is empty at the start of a path.
func descend(dir, part string) (string, bool) {
	id, isID := identifier(part)
	switch {
	case id == mfPath:
		return mfPath, dir == ""
	case id == "7FFF": // the current application (TS 102 221 8.3)
		return usimPath, dir == "" || dir == mfPath
	case !isID || id[0] > '9': // ACDC is a name as well as hex
		if path, ok := directoryNamed(dir, part); ok || !isID {
			return path, ok
		}
	}
	switch {
	case dir != "":
		return dir + "/" + id, true
	case id[0] == '2' || id[0] == '7': // the first level (TS 51.011 6.2)
		return mfPath + "/" + id, true
	default:
		return usimPath + "/" + id, true
	}
}

// identifier returns s in upper case if it is four hex digits or 4FXX.
func identifier(s string) (string, bool) {
	if len(s) == len("0x")+len(anyID) && strings.EqualFold(s[:2], "0x") {
		s = s[2:]
	}
	if len(s) != len(anyID) {
		return "", false
	}
	if s = strings.ToUpper(s); s != anyID && strings.Trim(s, "0123456789ABCDEF") != "" {
		return "", false
	}
	return s, true
}

// parentOf returns the directory of a clean path, or "" for a root.
func parentOf(path string) string { return path[:max(strings.LastIndexByte(path, '/'), 0)] }

// directoryOf is parentOf, except that the MF holds the applications.
func directoryOf(path string) string {
	if isApplication(path) {
		return mfPath
	}
	return parentOf(path)
}

// depthOf returns the number of parts in a clean path.
func depthOf(path string) int { return strings.Count(path, "/") + 1 }

// lastOf returns the last part of a clean path.
func lastOf(path string) string { return path[strings.LastIndexByte(path, '/')+1:] }

// isWithin reports whether path is below dir, at any depth.
func isWithin(path, dir string) bool {
	return len(path) > len(dir) && path[len(dir)] == '/' && path[:len(dir)] == dir
}

// fold returns a name in lower case and without punctuation.
func fold(name string) string {
	key := make([]byte, 0, 32)
	for i := range len(name) {
		if c := foldByte(name[i]); c != 0 {
			key = append(key, c)
		}
	}
	return string(key)
}

// foldsTo is fold(name) == key, without allocating.
func foldsTo(name, key string) bool {
	for i := range len(name) {
		if c := foldByte(name[i]); c != 0 {
			if key == "" || key[0] != c {
				return false
			}
			key = key[1:]
		}
	}
	return key == ""
}

// foldByte returns c in lower case, or 0 for a separator.
func foldByte(c byte) byte {
	switch {
	case 'A' <= c && c <= 'Z':
		return c + 'a' - 'A'
	case c == '.' || c == '_' || c == '-' || c == ' ':
		return 0
	default:
		return c
	}
}
