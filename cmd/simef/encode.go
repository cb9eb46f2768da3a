package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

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

JSON is as "decode --json" writes it; a key that is left out is zero. For a file of one
field, you can give the value alone. "-" reads standard input and @NAME reads a file. The
result has the size that --size or the key "size" gives, or else the smallest legal one.

With --lines, each line of INPUT or standard input is a JSON object with "path" and
"value", and comes out with "hex" or "error". ` + linesHelp,
		Example: `  simef encode IMSI 001010123456789
  simef encode SPN '{"name": "My Lab", "show_plmn_at_home": true}'
  simef encode ADN '{"unused": true}' --size 28
  simef encode PRL @list.json --binary > list.prl
  simef decode --lines < card.jsonl | simef encode --lines`,
		ValidArgsFunction: a.completeFile,
		RunE: func(c *cobra.Command, args []string) error {
			if lines {
				return a.convertLines(args, a.newLineCodec().encode)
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
	e, err := a.lookup(args)
	if err != nil {
		return err
	}
	text, err := a.readText(args[1])
	if err != nil {
		return err
	}
	raw, findings, err := encodeText(e, strings.TrimSpace(string(text)), size)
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

// encodeText returns the bytes of a JSON object or, for a file of one field, of that
// field's bare value.
func encodeText(e card.Entry, text string, size int) ([]byte, []schema.Finding, error) {
	value, err := jsonx.Parse([]byte(text))
	zero, _ := jsonx.Tree(e.New(), false) // without it, no value is bare
	switch isObject := strings.HasPrefix(text, "{"); {
	case err == nil && (isObject || value.Kind == jsonx.Null):
		return encodeValue(e, value, size)
	case err != nil && (isObject || text == "" || text[0] == '[' || strings.Contains(text, "{")):
		return nil, nil, fmt.Errorf("JSON: %w", err)
	case len(zero.Members) != 1:
		return nil, nil, fmt.Errorf("EF.%s has several fields, so give a JSON object, such as %.200s", e.Name, zero.Compact())
	}
	field := zero.Members[0]
	readings := jsonx.Readings(text, field.Value.Kind)
	if field.Value.Kind == jsonx.Array && readings[0].Kind != jsonx.Array { // one element of a list
		for i, element := range readings {
			readings[i] = jsonx.NewArray(element)
		}
	}
	var first error
	for _, field.Value = range readings {
		raw, findings, err := encodeValue(e, jsonx.NewObject(field), size)
		if err == nil {
			return raw, findings, nil
		}
		first = cmp.Or(first, err)
	}
	return nil, nil, first
}

// encodeValue returns the bytes of a value, at its own size if size is 0.
func encodeValue(e card.Entry, value jsonx.Node, size int) ([]byte, []schema.Finding, error) {
	if value.Kind == jsonx.Null {
		return nil, nil, errors.New(`the value is null; erased contents are {"unused": true}`)
	}
	content := e.New()
	if err := fromJSON(value, content); err != nil {
		return nil, nil, err
	}
	if frame := schema.FrameOf(content); frame != nil && size != 0 {
		frame.Size = size
	}
	raw, err := content.MarshalBinary()
	if _, sized := value.Get("size"); sized && size == 0 && errors.Is(err, schema.ErrTooLong) {
		value.Delete("size")
		if _, _, unsized := encodeValue(e, value, 0); unsized == nil {
			err = fmt.Errorf(`%w; the key "size" holds it to that, so remove the key to let the contents grow, or give --size`, err)
		}
	}
	if err != nil {
		return nil, nil, err
	}
	if size != 0 && len(raw) != size {
		return nil, nil, fmt.Errorf("EF.%s: the value has %d bytes and cannot be given %d", e.Name, len(raw), size)
	}
	return raw, content.Validate(), nil
}

// fromJSON spares a type that reads its own JSON a second check of the syntax.
func fromJSON(value jsonx.Node, content schema.Content) error {
	if u, ok := content.(json.Unmarshaler); ok {
		return u.UnmarshalJSON(value.Compact())
	}
	return value.Decode(content)
}
