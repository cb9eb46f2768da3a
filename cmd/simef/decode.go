package main

import (
	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/csim/prl"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/view"
	"github.com/simef/simef/schema"
)

func (a *app) decodeCommand() *cobra.Command {
	var asJSON, lines, binary, showSecrets bool
	c := &cobra.Command{
		Use:   "decode {FILE HEX... | --lines [INPUT]}",
		Short: "Show the fields of a file or record",
		Long: `Show the fields of a file or record, for a person or as JSON. Findings go to
standard error. JSON always carries keys and passwords.

` + fileHelp + "\n\n" + hexHelp + `

With --lines, each line of INPUT or standard input is a JSON object with "path" and
"hex", and comes out with "value" or "error". ` + linesHelp,
		Example: `  simef decode IMSI 080910101032547698
  simef decode usim/fplmn 62F210 FFFFFF FFFFFF FFFFFF --json
  simef decode PRL @list.prl
  simef decode --lines < card.jsonl`,
		ValidArgsFunction: a.completeFile,
		RunE: func(_ *cobra.Command, args []string) error {
			if lines {
				return a.convertLines(args, a.decodeLine)
			}
			e, raw, err := a.fileAndContents(args, binary)
			if err != nil {
				return err
			}
			content := e.New()
			if err := content.UnmarshalBinary(raw); err != nil {
				return err
			}
			tree, err := treeOf(content, !asJSON && !showSecrets)
			if err != nil {
				return err
			}
			if asJSON {
				err = a.writeJSON(tree)
			} else {
				err = view.Write(a.stdout, tree, "")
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
	if err := needFileAnd("HEX", args); err != nil {
		return card.Entry{}, nil, err
	}
	e, err := a.lookup(args[0])
	if err != nil {
		return e, nil, err
	}
	raw, wasBinary, err := a.readContents(args[1:], binary)
	if err == nil && wasBinary {
		e, err = a.roamingListFile(e, raw)
	}
	return e, raw, err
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

// decodeLine sets the line's value from its hex.
func (a *app) decodeLine(l *line) error {
	l.remove("value")
	if l.failedEarlier("hex") {
		return errReported
	}
	e, err := a.identify(l)
	if err != nil {
		return err
	}
	if _, ok := l.object.Get("hex"); !ok {
		return errMissing("hex")
	}
	text, err := l.text("hex", false)
	if err != nil {
		return err
	}
	raw, err := parseHex(text)
	if err != nil {
		return err
	}
	content := e.New()
	if err := content.UnmarshalBinary(raw); err != nil {
		return err
	}
	tree, err := jsonx.Tree(content, false)
	if err != nil {
		return err
	}
	l.set("value", tree)
	return nil
}
