package paste

import (
	"regexp"
	"sync"
)

// pattern is a regular expression that is compiled on first use, so that commands
// which read no paste do not pay for it.
type pattern func() *regexp.Regexp

func compile(expression string) pattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// MatchString reports whether s has a match.
func (p pattern) MatchString(s string) bool { return p().MatchString(s) }

// groups returns the first match in s and its groups, or nil.
func (p pattern) groups(s string) []string { return p().FindStringSubmatch(s) }
