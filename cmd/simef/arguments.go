package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/internal/paste"
	"github.com/simef/simef/schema"
)

// maxText is the most text that one HEX or JSON argument may hold.
const maxText = 16 << 20

const fileHelp = `FILE is a name in any case or spelling (IMSI, EF.IMSI, ef_imsi, csim/spn), an identifier
(6F07, or 28423 as AT+CRSM has it) or a path (USIM/6F07, 3F00/2FE2, 3F007FFF6F07). A bare
name means the USIM's file if there is one.`

const hexHelp = `HEX is one transparent file or one record, as you have it: plain hex, an exchange with a
modem (AT+CRSM, AT+CSIM), the output of qmicli, pySim-shell, scriptor, xxd, hexdump or od,
or a list or string of C, Java or Python. If it includes a command that names the file,
you can leave FILE out. "-" reads standard input and @NAME reads a file: text, or with
--binary the bytes themselves. A file whose name ends in .prl or .bin needs no flag.`

// lookup finds the file that the first of args names. The error never quotes an
// argument that may be a key.
func (a *app) lookup(args []string) (card.Entry, error) {
	e, err := a.catalog.Lookup(args[0])
	if err == nil {
		return e, nil
	}
	if _, lastErr := a.catalog.Lookup(args[len(args)-1]); lastErr == nil && (isSource(args[0]) || looksLikeData(args[0])) {
		return e, usagef("the arguments seem swapped: FILE comes first")
	}
	if looksLikeData(args[0]) {
		return e, usagef("the first argument must name a file, such as IMSI or USIM/6F07, but it looks like data")
	}
	return e, usageError{err}
}

// looksLikeData reports whether an argument is JSON, a paste or a long run of hex
// rather than a file's name or path.
func looksLikeData(arg string) bool {
	b, err := input.Hex(arg)
	return err == nil && len(b) > 2 && !bytes.HasPrefix(b, []byte{0x3F, 0x00}) || strings.ContainsAny(arg, "{[=\"\n") || len(arg) > 80
}

// isSource reports whether an argument says where to read, in place of holding data.
func isSource(arg string) bool { return arg == "-" || strings.HasPrefix(arg, "@") }

// open opens "-" as standard input, and anything else as a file, less a leading @.
func (a *app) open(arg string) (io.ReadCloser, error) {
	if arg == "-" {
		return io.NopCloser(a.stdin), nil
	}
	return os.Open(strings.TrimPrefix(arg, "@"))
}

// readSource returns the bytes of "-" or @NAME as they are.
func (a *app) readSource(arg string) ([]byte, error) {
	r, err := a.open(arg)
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }()
	data, err := io.ReadAll(io.LimitReader(r, maxText+1))
	if err == nil && len(data) > maxText {
		return nil, fmt.Errorf("the input exceeds the limit of %d bytes", maxText)
	}
	return data, err
}

// readText returns the text that an argument holds or points to, as UTF-8.
func (a *app) readText(arg string) ([]byte, error) {
	if !isSource(arg) {
		return []byte(arg), nil
	}
	data, err := a.readSource(arg)
	if err != nil {
		return nil, err
	}
	return toUTF8(data)
}

func toUTF8(data []byte) ([]byte, error) {
	return input.ReadAll(bytes.NewReader(data), maxText)
}

// readPieces returns the runs of bytes that the HEX arguments hold or point to, and
// whether they came as bytes.
func (a *app) readPieces(args []string, binary bool) (pieces []paste.Piece, wasBinary bool, err error) {
	if len(args) > 1 || !isSource(args[0]) {
		if binary || slices.ContainsFunc(args, isSource) {
			return nil, false, usagef(`"-" or @NAME must be the only argument after FILE, and --binary needs one`)
		}
		pieces, err = readPaste(strings.Join(args, " "))
		return pieces, false, err
	}
	data, err := a.readSource(args[0])
	if err != nil {
		return nil, false, err
	}
	asBytes := []paste.Piece{{Data: data, Framed: true}}
	if binary {
		return asBytes, true, checkSize(data)
	}
	text, err := toUTF8(data)
	if err == nil {
		pieces, err = readPaste(string(text))
	}
	// Text with a slip in it must not pass for bytes, whatever the file is called.
	if err == nil || !looksBinary(data, text) {
		return pieces, false, err
	}
	if name := strings.ToLower(args[0]); strings.HasSuffix(name, ".prl") || strings.HasSuffix(name, ".bin") {
		return asBytes, true, checkSize(data)
	}
	// The fault in the hex would quote a byte, which may be part of a key.
	return nil, false, errors.New("the input is not hex; if it is binary, add --binary")
}

func readPaste(text string) ([]paste.Piece, error) {
	pieces, err := paste.Read(text)
	if err != nil {
		return nil, fmt.Errorf("hex: %w", err)
	}
	return pieces, nil
}

// looksBinary reports whether data, which converts to text if it can, is nothing
// that a person typed: a quarter or more of it is not printable ASCII.
func looksBinary(data, text []byte) bool {
	if len(text) == 0 {
		text = data
	}
	odd, all := 0, 0
	for _, r := range string(text) {
		if all++; r > '~' || r < ' ' && r != '\t' && r != '\r' && r != '\n' {
			odd++
		}
	}
	return 4*odd >= all
}

func parseHex(text string) ([]byte, error) {
	raw, err := input.Hex(text)
	if err != nil {
		return nil, fmt.Errorf("hex: %w", err)
	}
	return raw, checkSize(raw)
}

func checkSize(raw []byte) error {
	if len(raw) > schema.MaxSize {
		return fmt.Errorf("the contents have %d bytes, %d over the limit of %d", len(raw), len(raw)-schema.MaxSize, schema.MaxSize)
	}
	return nil
}

// needFileAnd checks that there are FILE and at least one more argument.
func needFileAnd(what string, args []string) error {
	switch len(args) {
	case 0:
		return usagef("FILE and %s are missing", what)
	case 1:
		return usagef(`%s is missing; "-" reads it from standard input`, what)
	default:
		return nil
	}
}

// completeFile completes FILE, and leaves later arguments to the shell.
func (a *app) completeFile(c *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if lines, _ := c.Flags().GetBool("lines"); lines || len(args) > 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	var words []cobra.Completion
	seen := map[string]bool{}
	for e := range a.catalog.All() {
		forms := []string{e.Name}
		if typed != "" {
			forms = append(forms, "EF."+e.Name, e.QualifiedName(), e.Path)
		}
		for _, form := range forms {
			if len(form) < len(typed) || !strings.EqualFold(form[:len(typed)], typed) {
				continue
			}
			// Shells drop what does not start as typed, and FILE is in any case.
			rest := form[len(typed):]
			if typed != strings.ToUpper(typed) && typed != form[:len(typed)] {
				rest = strings.ToLower(rest)
			}
			if key := strings.ToLower(form); !seen[key] {
				seen[key] = true
				words = append(words, typed+rest)
			}
		}
	}
	return words, cobra.ShellCompDirectiveNoFileComp
}
