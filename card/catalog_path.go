package card

import (
	"strconv"
	"strings"
)

// The roots of paths, and the identifier of a file that the issuer numbers.
const (
	mfPath    = "3F00"
	usimPath  = "USIM"
	isimPath  = "ISIM"
	csimPath  = "CSIM"
	hpsimPath = "HPSIM"
	anyID     = "4FXX"
)

// CleanPath returns a path in the form of [schema.File.Path], and whether it is
// one. Case does not matter. A standard directory may be given by name, an
// application by name or AID, and the USIM as 7FFF: "mf/ADF.USIM/DF.5GS/4f07" is
// "USIM/5FC0/4F07". A file must be given by its identifier, and need not be known.
//
// It also takes an identifier of five decimal digits, as AT+CRSM has them, and paths as
// Android and qmicli write them: "3F007FFF6F07" and "0x3F00,0x7FFF,0x6F07".
func CleanPath(path string) (string, bool) {
	if isClean(path) {
		return path, true
	}
	dir, last, ok := splitPath(path)
	if !ok {
		return "", false
	}
	return descend(dir, last)
}

// isClean reports whether path is plainly in its clean form, as most are.
func isClean(path string) bool {
	if root := path[:min(len(path), 4)]; len(path)%5 != 4 || root != mfPath && root != usimPath && root != isimPath && root != csimPath {
		return false
	}
	for rest := path[4:]; rest != ""; rest = rest[5:] {
		if id := rest[1:5]; rest[0] != '/' || !isUpperHex(id) || id[0] > '9' || id == mfPath || id == "7FFF" {
			return false
		}
	}
	return true
}

func isUpperHex(s string) bool {
	for _, c := range []byte(s) {
		if (c < '0' || c > '9') && (c < 'A' || c > 'F') {
			return false
		}
	}
	return true
}

// withSlashes returns a path whose identifiers are joined, or parted by commas, with
// slashes between them.
func withSlashes(path string) string {
	if strings.Contains(path, ",") {
		return strings.ReplaceAll(path, ",", "/")
	}
	joined := strings.TrimPrefix(strings.ToUpper(path), "0X")
	// The first must be a directory's (TS 51.011 6.2), which no AID starts with.
	if len(joined) < 8 || len(joined)%4 != 0 || !isUpperHex(joined) || joined[:4] != mfPath && joined[:2] != "7F" && joined[:2] != "5F" {
		return path
	}
	var ids []string
	for ; joined != ""; joined = joined[4:] {
		ids = append(ids, joined[:4])
	}
	return strings.Join(ids, "/")
}

// splitPath returns the clean path of the directory, which is empty if path has one
// part, and the last part as it is written.
func splitPath(path string) (dir, last string, ok bool) {
	last = strings.Trim(withSlashes(strings.TrimSpace(path)), "/ \t")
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

// identifier returns s as four hex digits in upper case, or 4FXX. Five digits are decimal.
func identifier(s string) (string, bool) {
	if len(s) == len("0x")+len(anyID) && strings.EqualFold(s[:2], "0x") {
		s = s[2:]
	} else if len(s) == 5 && '1' <= s[0] && s[0] <= '6' {
		n, err := strconv.ParseUint(s, 10, 16)
		if err != nil {
			return "", false
		}
		s = strconv.FormatUint(n, 16)
	}
	if len(s) != len(anyID) {
		return "", false
	}
	if s = strings.ToUpper(s); s != anyID && !isUpperHex(s) {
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

// cleanFilePath is [CleanPath] for a file of a card: it refuses 4FXX, and also takes
// an application that is not standard, whose root is its AID.
func cleanFilePath(path string) (string, bool) {
	clean, ok := CleanPath(path)
	if !ok {
		clean, ok = cleanApplicationPath(path)
	}
	return clean, ok && clean != "" && !strings.Contains(clean, anyID) && strings.Count(clean, "/") < maxDepth
}

func cleanApplicationPath(path string) (string, bool) {
	parts := strings.SplitN(strings.ToUpper(strings.Trim(path, "/ \t")), "/", maxDepth+2)
	if len(parts) > 1 && (parts[0] == mfPath || parts[0] == "MF") {
		parts = parts[1:]
	}
	// An AID has 5 to 16 bytes (TS 101 220 4).
	aid := parts[0]
	if len(aid) < 10 || len(aid) > 32 || len(aid)%2 != 0 || strings.Trim(aid, "0123456789ABCDEF") != "" {
		return "", false
	}
	if name, standard := directoryNamed("", aid); standard && name != hpsimPath {
		return "", false
	}
	for i, part := range parts[1:] {
		id, ok := identifier(part)
		if !ok || id == mfPath || id == "7FFF" {
			return "", false
		}
		parts[i+1] = id
	}
	return strings.Join(parts, "/"), true
}

// isApplication reports whether a clean path is that of an ADF.
func isApplication(path string) bool { return path != mfPath && parentOf(path) == "" }
