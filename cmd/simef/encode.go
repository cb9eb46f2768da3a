package main

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
)

func (a *app) encodeCommand() *cobra.Command {
	var lines, binary bool
	var size int
	c := &cobra.Command{
		Use:   "encode {FILE JSON | --lines [INPUT]}",
		Short: "Turn the JSON of a file or record into hex",
		Long: `Turn the JSON of a file or record into upper-case hex. Findings go to standard error.

` + fileHelp + `

JSON is as "decode --json" writes it; a key that is left out is zero. "-" reads
standard input and @NAME reads a file. The result has the size that --size or the
key "size" gives, or else the smallest legal one.

With --lines, each line of INPUT or standard input is a JSON object with "path" and
"value", and comes out with "hex" or "error". ` + linesHelp,
		Example: `  simef encode IMSI '{"digits": "001010123456789"}'
  simef encode ADN '{"unused": true}' --size 28
  simef encode PRL @list.json --binary > list.prl
  simef decode --lines < card.jsonl | simef encode --lines`,
		ValidArgsFunction: a.completeFile,
		RunE: func(c *cobra.Command, args []string) error {
			if lines {
				return a.convertLines(args, a.encodeLine)
			}
			if c.Flags().Changed("size") && (size < 1 || size > schema.MaxSize) {
				return usagef("--size must be from 1 to %d", schema.MaxSize)
			}
			return a.encode(args, size, binary)
		},
	}
	c.Flags().IntVar(&size, "size", 0, "pad the file or record to `N` bytes")
	c.Flags().BoolVar(&lines, "lines", false, "encode JSON Lines")
	c.Flags().BoolVar(&binary, "binary", false, "write bytes, not hex")
	c.MarkFlagsMutuallyExclusive("lines", "size")
	c.MarkFlagsMutuallyExclusive("lines", "binary")
	return c
}

func (a *app) encode(args []string, size int, binary bool) error {
	if err := needFileAnd("JSON", args); err != nil {
		return err
	}
	if len(args) > 2 {
		return usagef("JSON must be one argument, not %d; put it in quotes", len(args)-1)
	}
	e, err := a.lookup(args[0])
	if err != nil {
		return err
	}
	text, err := a.readText(args[1])
	if err != nil {
		return err
	}
	value, err := jsonx.Parse(text)
	if err != nil {
		return fmt.Errorf("JSON: %w", err)
	}
	raw, findings, err := encodeValue(e, value, size)
	if err != nil {
		return err
	}
	if !binary {
		raw = fmt.Appendf(nil, "%X\n", raw)
	}
	if _, err := a.stdout.Write(raw); err != nil {
		return err
	}
	return a.report("", e, findings)
}

// encodeValue returns the bytes of a value, at its own size if size is 0.
func encodeValue(e card.Entry, value jsonx.Node, size int) ([]byte, []schema.Finding, error) {
	if value.Kind == jsonx.Null {
		return nil, nil, errors.New(`the value is null; erased contents are {"unused": true}`)
	}
	content := e.New()
	if err := json.Unmarshal(value.Compact(), content); err != nil {
		return nil, nil, err
	}
	if frame := schema.FrameOf(content); frame != nil && size != 0 {
		frame.Size = size
	}
	raw, err := content.MarshalBinary()
	if err != nil {
		return nil, nil, err
	}
	if size != 0 && len(raw) != size {
		return nil, nil, fmt.Errorf("EF.%s: the value has %d bytes and cannot be given %d", e.Name, len(raw), size)
	}
	return raw, content.Validate(), nil
}

// encodeLine sets the line's hex from its value.
func (a *app) encodeLine(l *line) error {
	if l.failedEarlier("value") {
		return errReported
	}
	raw, err := a.encodeLineValue(l)
	if err != nil {
		l.remove("hex")
		return err
	}
	l.set("hex", jsonx.NewString(schema.Bytes(raw).String()))
	return nil
}

func (a *app) encodeLineValue(l *line) ([]byte, error) {
	e, err := a.identify(l)
	if err != nil {
		return nil, err
	}
	value, ok := l.object.Get("value")
	if !ok {
		return nil, errMissing("value")
	}
	raw, findings, err := encodeValue(e, value, 0)
	if len(findings) > 0 {
		_ = a.report(fmt.Sprintf("line %d: ", l.number), e, findings) // only "error" fails a line
	}
	return raw, err
}
