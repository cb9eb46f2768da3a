package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"iter"
	"reflect"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/simef/simef/card"
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/readable"
	"github.com/simef/simef/schema"
)

const (
	bytesPerLine = 8
	valueWidth   = 48

	// roleUndecoded is the bytes from a failure onwards.
	roleUndecoded schema.Role = "not decoded"
)

func (a *app) explainCommand() *cobra.Command {
	var binary, showSecrets bool
	c := &cobra.Command{
		Use:   "explain {FILE HEX... | CARD FILE[RECORD]}",
		Short: "Show which bytes and bits hold which field",
		Long: `Show each range of bytes or bits beside its field and its value, under the clause
that defines them. Bytes count from 1 and bits from b8 down to b1, as in the
specifications. A field is marked [unconfirmed] if no source confirms its layout,
and [unparsed] if it is left as bytes. Findings go to standard error. If the
contents do not decode, all that comes before the failure is shown, then the error.

With a CARD, as simef show takes it, the bytes are those of the card's file: the record
that you name, or else each one that is in use.

` + fileHelp + "\n\n" + hexHelp,
		Example: `  simef explain IMSI 080910101032547698
  simef explain PRL @list.prl
  simef explain card.json 'SMSP[1]'`,
		ValidArgsFunction: a.completeFile,
		RunE: func(_ *cobra.Command, args []string) error {
			if a.namesCard(args) {
				return a.explainOnCard(args[0], args[1], !showSecrets)
			}
			e, raw, err := a.fileAndContents(args, binary)
			if err != nil {
				return err
			}
			return a.explain(e, raw, nil, !showSecrets)
		},
	}
	addBinaryFlag(c, &binary)
	addSecretsFlag(c, &showSecrets)
	return c
}

// explain shows raw as the file e. onCard is what a card makes of it, or nil.
func (a *app) explain(e card.Entry, raw []byte, onCard schema.Content, hideSecrets bool) error {
	content := e.New()
	failure := content.UnmarshalBinary(raw)
	spans := []schema.Span{{Bits: 8 * len(raw)}}
	if explainer, ok := content.(schema.Explainer); ok {
		spans, failure = explainer.Explain(raw)
	}
	if onCard != nil && !reflect.DeepEqual(onCard, content) {
		content, spans, failure = onCard, linkedSpans(onCard, len(raw)), nil
	}
	if failure != nil {
		placed, ok := errors.AsType[*schema.Error](failure)
		if !ok || placed.Partial == nil || len(spans) == 0 {
			return failure
		}
		last := spans[len(spans)-1]
		end := last.Bit + last.Bits
		content, spans = placed.Partial, append(spans, schema.Span{Role: roleUndecoded, Bit: end, Bits: 8*len(raw) - end})
	}
	tree, err := readable.Tree(content, readable.Options{ShowSecrets: !hideSecrets, EveryField: true})
	if err != nil {
		return cmp.Or(failure, err)
	}
	if _, ok := tree.Get(readable.ManufacturerKey); ok { // bytes 2 and 3 are not the usual fields
		spans = slices.DeleteFunc(spans, func(s schema.Span) bool { return s.Bit >= 8 && s.Bit < 24 })
		spans = slices.Insert(spans, 1, schema.Span{Field: readable.ManufacturerKey, Bit: 8, Bits: 16})
	}
	x := explanation{file: e.File, raw: raw, tree: tree, hide: hideSecrets && (e.Secret || tree.HoldsHidden())}
	if _, err := fmt.Fprintf(a.stdout, "EF.%s (%s), %s, as in %s\n\n", e.Name, e.Path, fault.Count(len(raw), "byte"), e.Clause); err != nil {
		return err
	}
	if err := paletteOf(a.stdout).Table(a.stdout, x.rows(spans), 0, 3*bytesPerLine-1, 0, valueWidth); err != nil {
		return err
	}
	if failure == nil {
		_ = a.report("", e, content.Validate()) // reading is tolerant
	}
	return failure
}

// explanation turns the spans of one file into rows.
type explanation struct {
	file  schema.File
	raw   []byte
	tree  jsonx.Node
	hide  bool   // the file has secrets, and they are not to be shown
	shown string // the path of the last value, and a dot
}

func (x *explanation) rows(spans []schema.Span) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		x.shown = ""
		if !yield([]string{"bytes", "contents", "field", "value"}) {
			return
		}
		for _, s := range spans {
			if s.Bits > 0 && !yield(x.row(s)) {
				return
			}
		}
	}
}

func (x *explanation) row(s schema.Span) []string {
	contents, value := x.contents(s), "("+string(s.Role)+")"
	switch s.Role {
	case schema.RoleValue:
		var secret bool
		if value, secret = x.value(s); secret {
			contents = jsonx.Hidden
		}
		if s.Unconfirmed {
			value += " [unconfirmed]"
		}
		if s.Field != "unused" && codec.Lists(x.file.Unparsed, s.Field) {
			value += " [unparsed]"
		}
	case schema.RolePadding, roleUndecoded:
		// An old key may linger where the present one ends.
		if b := x.bytes(s); x.hide && !isRun(b, 0xFF) && !isRun(b, 0) {
			contents = jsonx.Hidden
		}
	}
	return []string{spanRange(s), contents, s.Field, value}
}

// value returns the text of a span's value, and whether its bytes must be hidden.
func (x *explanation) value(s schema.Span) (text string, secret bool) {
	n, path := nearest(x.tree, s.Field)
	if path != s.Field && !n.IsScalar() {
		// JSON leaves out what is zero or computed. Whole bytes that it lacks may be secret.
		return "(implied)", x.hide && s.Bits >= 8 && !isRun(x.bytes(s), 0xFF) && !isRun(x.bytes(s), 0)
	}
	secret = x.hide && n.HoldsHidden()
	if x.shown == path+"." {
		return "(above)", secret
	}
	x.shown = path + "."
	switch text = readable.Inline(n); {
	case s.Bits > 8*bytesPerLine && text == schema.Bytes(x.bytes(s)).String() && n.Kind == jsonx.String && len(text) > valueWidth:
		return "(the " + fault.Count(s.Bits/8, "byte") + ")", secret
	case path != s.Field:
		return "part of " + text, secret
	default:
		return text, secret
	}
}

// nearest returns the value at a field path, or else at the longest start of it
// that has one.
func nearest(tree jsonx.Node, path string) (jsonx.Node, string) {
	for path != "" {
		if n, err := tree.Lookup(path); err == nil {
			return n, path
		}
		path = path[:max(strings.LastIndexAny(path, ".["), 0)]
	}
	return tree, ""
}

// bytes returns the bytes that a span touches.
func (x *explanation) bytes(s schema.Span) []byte { return x.raw[s.Bit/8 : (s.Bit+s.Bits+7)/8] }

// contents returns whole bytes in hex, and others in binary with dots for the bits
// of other fields.
func (x *explanation) contents(s schema.Span) string {
	b := x.bytes(s)
	if s.Bit%8 == 0 && s.Bits%8 == 0 {
		if len(b) > bytesPerLine && isRun(b, b[0]) {
			return fmt.Sprintf("%02X, %d times", b[0], len(b))
		}
		return fmt.Sprintf("% X", b)
	}
	var text []byte
	for i := range 8 * len(b) {
		if i > 0 && i%8 == 0 {
			text = append(text, ' ')
		}
		if i < s.Bit%8 || i >= s.Bit%8+s.Bits {
			text = append(text, '.')
		} else {
			text = append(text, '0'+b[i/8]>>(7-i%8)&1)
		}
	}
	return string(text)
}

func isRun(b []byte, c byte) bool { return bytes.Count(b, []byte{c}) == len(b) }

// spanRange returns "3", "3-5", "3 b8", "3 b4-b1" or "3 b2 - 4 b6".
func spanRange(s schema.Span) string {
	end := s.Bit + s.Bits - 1
	first, last, high, low := s.Bit/8+1, end/8+1, 8-s.Bit%8, 8-end%8
	switch whole := high == 8 && low == 1; {
	case whole && first == last:
		return fmt.Sprint(first)
	case whole:
		return fmt.Sprintf("%d-%d", first, last)
	case first != last:
		return fmt.Sprintf("%d b%d - %d b%d", first, high, last, low)
	case high == low:
		return fmt.Sprintf("%d b%d", first, high)
	default:
		return fmt.Sprintf("%d b%d-b%d", first, high, low)
	}
}
