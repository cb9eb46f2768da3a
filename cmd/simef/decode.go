package main

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/csim/prl"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/paste"
	"github.com/simef/simef/internal/readable"
	"github.com/simef/simef/schema"
)

func (a *app) decodeCommand() *cobra.Command {
	var asJSON, lines, binary, showSecrets bool
	c := &cobra.Command{
		Use:   "decode {FILE HEX... | --lines [INPUT]}",
		Short: "Show the fields of a file or record",
		Long: `Show the fields of a file or record, for a person or as JSON. Findings go to
standard error. JSON always carries keys and passwords.

` + fileHelp + `
In place of FILE, FCP reads a card's reply to SELECT, and SW tells what a status word means.
SMS also takes a bare PDU, as a modem gives it.

` + hexHelp + `

With --lines, each line of INPUT or standard input is a JSON object with "path" and
"hex", and comes out with "value" or "error". ` + linesHelp,
		Example: `  simef decode IMSI 080910101032547698
  simef decode usim/fplmn 62F210 FFFFFF FFFFFF FFFFFF --json
  simef decode AD 'AT+CRSM=176,28589,0,0,4 +CRSM: 144,0,"00000002"'
  simef decode SW 6A82
  simef decode PRL @list.prl
  simef decode --lines < card.jsonl`,
		ValidArgsFunction: a.completeFile,
		RunE: func(_ *cobra.Command, args []string) error {
			switch {
			case lines:
				return a.convertLines(args, a.newLineCodec().decode)
			case len(args) > 1 && strings.EqualFold(args[0], "FCP"):
				return a.decodeFCP(args[1:], binary, asJSON)
			case len(args) > 1 && strings.EqualFold(args[0], "SW"):
				return a.decodeStatus(args[1:], asJSON)
			}
			e, raw, err := a.fileAndContents(args, binary)
			if err != nil {
				return err
			}
			content := e.New()
			if err := content.UnmarshalBinary(raw); err != nil {
				return err
			}
			tree, err := readable.Tree(content, readable.Options{ShowSecrets: showSecrets})
			if asJSON {
				tree, err = treeOf(content, false)
			}
			if err != nil {
				return err
			}
			if asJSON {
				err = a.writeJSON(tree)
			} else {
				err = paletteOf(a.stdout).Write(a.stdout, tree, "")
			}
			if err != nil {
				return err
			}
			_ = a.report("", e, content.Validate()) // reading is tolerant
			return nil
		},
	}
	c.Flags().BoolVar(&asJSON, "json", false, "write JSON, which encode reads")
	c.Flags().BoolVar(&lines, "lines", false, "decode JSON Lines")
	addBinaryFlag(c, &binary)
	addSecretsFlag(c, &showSecrets)
	c.MarkFlagsMutuallyExclusive("lines", "binary")
	return c
}

func addBinaryFlag(c *cobra.Command, binary *bool) {
	c.Flags().BoolVar(binary, "binary", false, `read "-" or @NAME as bytes, not as hex`)
}

func addSecretsFlag(c *cobra.Command, show *bool) {
	c.Flags().BoolVar(show, "show-secrets", false, "show keys, passwords and unlock codes")
}

// fileAndContents reads the arguments FILE HEX...
func (a *app) fileAndContents(args []string, binary bool) (card.Entry, []byte, error) {
	if len(args) == 1 && (isSource(args[0]) || looksLikeData(args[0])) {
		pieces, _, err := a.readPieces(args, binary)
		if e, ok := a.fileInPaste(pieces); ok {
			a.note("the command in the text is for " + placeOf(e.Path, "EF."+e.Name, 0))
			raw, err := a.contentsOf(e, pieces)
			return e, raw, err
		}
		return card.Entry{}, nil, missingFile(pieces, err)
	}
	if err := needFileAnd("HEX", args); err != nil {
		return card.Entry{}, nil, err
	}
	e, err := a.lookup(args)
	if err != nil {
		return e, nil, err
	}
	if isPrintedNumber(e, args[1:]) {
		a.say("simef: warning: this looks like the %[1]s as it is printed, not like the file's bytes; simef encode %[1]s gives those", e.Name)
	}
	pieces, wasBinary, err := a.readPieces(args[1:], binary)
	if err != nil {
		return e, nil, err
	}
	if wasBinary {
		e, err = a.roamingListFile(e, pieces[0].Data)
		return e, pieces[0].Data, err
	}
	raw, err := a.contentsOf(e, pieces)
	return e, raw, err
}

// missingFile returns the error for a paste that stands alone and does not name one file.
func missingFile(pieces []paste.Piece, readErr error) error {
	switch {
	case errors.As(readErr, new(*fs.PathError)):
		return usageError{readErr}
	case slices.ContainsFunc(pieces, func(p paste.Piece) bool { return p.File != pieces[0].File }):
		return usagef("FILE is missing, and the text has commands for several files: name one, or run simef trace to see them all")
	case len(pieces) > 0 && pieces[0].File != "":
		return usagef("FILE is missing, and %s in the text is not enough to tell it; simef files %[1]s lists what it may be", quoteForShell(pieces[0].File))
	}
	return usagef("FILE is missing: name the file that the bytes belong to, such as IMSI")
}

// isPrintedNumber reports whether the HEX arguments are an IMSI or ICCID as people write
// it. The bytes of EF IMSI are 18 digits, and those of EF ICCID start with 98.
func isPrintedNumber(e card.Entry, args []string) bool {
	digits := strings.TrimRight(strings.ReplaceAll(strings.Join(args, ""), " ", ""), "Ff")
	if strings.Trim(digits, "0123456789") != "" {
		return false
	}
	return e.Name == "IMSI" && len(digits) == 15 && !strings.HasPrefix(digits, "08") ||
		e.Name == "ICCID" && len(digits) >= 18 && strings.HasPrefix(digits, "89")
}

// roamingListFile returns e, unless that is EF PRL and raw is a bare list of the
// revision that EF EPRL holds. A .prl file may have either.
func (a *app) roamingListFile(e card.Entry, raw []byte) (card.Entry, error) {
	if e.Name != "PRL" {
		return e, nil
	}
	list, _ := prl.Parse(raw) // decoding as EF PRL says what is wrong
	if _, extended := list.(*prl.Extended); !extended {
		return e, nil
	}
	a.say("simef: this is an extended list, so it is read as EF.EPRL")
	return a.catalog.Lookup("CSIM/EPRL")
}

func (a *app) writeJSON(n jsonx.Node) error {
	_, err := a.stdout.Write(append(n.Indent(), '\n'))
	return err
}

// report writes findings to standard error, each after prefix. It returns
// errReported if one of them is an error.
func (a *app) report(prefix string, e card.Entry, findings []schema.Finding) error {
	var err error
	for _, f := range findings {
		a.say("%sEF.%s: %s", prefix, e.Name, f)
		if f.Severity == schema.SeverityError {
			err = errReported
		}
	}
	return err
}
