package dump

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

// This file knows what pySim-shell prints round a dump, in its versions since 2021.

// withoutColours returns a line less its terminal control sequences (ECMA-48 5.4).
func withoutColours(line string) string {
	if !strings.Contains(line, "\x1b[") {
		return line
	}
	var plain strings.Builder
	for {
		before, sequence, found := strings.Cut(line, "\x1b[")
		plain.WriteString(before)
		end := strings.IndexFunc(sequence, func(r rune) bool { return r >= '@' })
		if !found || end < 0 {
			return strings.TrimSpace(plain.String())
		}
		line = sequence[end+1:]
	}
}

// cutPrompt returns what follows a prompt such as "pySIM-shell (00:MF)> ". When commands
// come from a pipe, they are not echoed, so prompts and output share a line.
func cutPrompt(line string) (rest string, found bool) {
	for strings.HasPrefix(line, "pySIM-shell (") {
		i := strings.IndexAny(line, ">#")
		if i < 0 {
			break
		}
		line, found = strings.TrimSpace(line[i+1:]), true
	}
	return line, found
}

// isMessage reports whether a line is pySim-shell's log, its trace of APDUs or its banner.
func isMessage(line string) bool {
	return isLog(line) || isFailure(line) || hasAnyPrefix(line,
		"Using ", "Waiting for card", "Autodetect", "Card is of type", "Detected ", "AIDs on card",
		"Welcome to pySim-shell", "(C) 20", "Online manual available", "-> ", "<- ", "To enable full traceback")
}

// isLog reports whether a line starts with a level, or with a verbose log's place and level.
func isLog(line string) bool {
	head, _, found := strings.Cut(line, ":")
	if _, level, verbose := strings.Cut(head, " -- "); verbose {
		head = level
	}
	return found && slices.Contains([]string{"DEBUG", "INFO", "WARNING", "ERROR", "CRITICAL"}, strings.ToUpper(head))
}

// isFailure reports whether a line says that the command before it failed.
func isFailure(line string) bool {
	return hasAnyPrefix(line, "EXCEPTION of type", "Traceback (most", "Usage: ") ||
		strings.HasSuffix(line, "is not a recognized command, alias, or macro.")
}

func hasAnyPrefix(s string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(s, prefix) })
}

// stoppedEarly reads the comment with which an export or an fsdump says that its walk of
// the card failed, and reports whether it was that.
func (b *builder) stoppedEarly(comment string) bool {
	reason, found := strings.CutPrefix(comment, "Stopping early here due to exception")
	if found {
		b.partial = true
		b.note("pySim-shell stopped early, so files are missing%.200s", reason)
	}
	return found
}

// hasExport reports whether text holds the output of export, whose first file follows a
// heading in a box, or a script that [WriteScript] wrote.
func hasExport(text []byte) bool {
	const edge = "########"
	for _, ending := range [...]string{"\n", "\r\n", "\r", "\r\r\n", "\n\n", "\r\n\r\n"} {
		if bytes.Contains(text, []byte(edge+ending+"# directory: ")) {
			return true
		}
	}
	// A card file may quote those words, but not at the start of a line.
	i := bytes.Index(text, []byte("# "+scriptOpening))
	return i == 0 || i > 0 && (text[i-1] == '\n' || text[i-1] == '\r')
}

// findFSDump returns where an fsdump starts in a session's output, or -1.
func findFSDump(text []byte) int {
	tries := 0
	for rest := text; len(rest) > 0 && tries < 8; {
		start := len(text) - len(rest)
		var line []byte
		line, rest = cutLine(rest)
		brace := bytes.IndexByte(line, '{')
		if brace < 0 {
			continue
		}
		// Other commands print JSON too, but only an fsdump starts with these keys.
		before, _ := cutPrompt(withoutColours(strings.TrimSpace(string(line[:brace]))))
		body := text[start+brace:]
		if first := bytes.TrimLeft(body[1:], " \t\r\n"); before != "" || !hasAnyPrefix(string(first[:min(len(first), 8)]), `"name"`, `"files"`, `"aids"`) {
			continue
		}
		if tries++; hasFilesByName(body) {
			return start + brace
		}
	}
	return -1
}

// skippedLines is the lines that are not part of a dump.
type skippedLines struct {
	count  int
	ranges [][2]int // the first few
	more   bool
}

func (s *skippedLines) add(number int) {
	s.count++
	switch last := len(s.ranges) - 1; {
	case last >= 0 && number <= s.ranges[last][1]+2: // a blank line does not end a range
		s.ranges[last][1] = number
	case len(s.ranges) < 5:
		s.ranges = append(s.ranges, [2]int{number, number})
	default:
		s.more = true
	}
}

// String lists the lines by number. It quotes none, since a typed command may hold a key.
func (s *skippedLines) String() string {
	var list []string
	for _, r := range s.ranges {
		if list = append(list, fmt.Sprint(r[0])); r[1] > r[0] {
			list[len(list)-1] += fmt.Sprint("-", r[1])
		}
	}
	if s.more {
		list = append(list, "others")
	}
	if s.count == 1 {
		return "line " + list[0]
	}
	return "lines " + strings.Join(list, ", ")
}
