package card

import "strings"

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
	if _, standard := directoryNamed("", aid); standard {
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
