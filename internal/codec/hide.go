package codec

import (
	"io"
	"log/slog"

	"github.com/simef/simef/internal/jsonx"
)

// LogValue returns v as JSON text with its secrets hidden.
func LogValue(v any) slog.Value { return slog.StringValue(hiddenJSON(v)) }

// Format writes v as JSON text with its secrets hidden. The secret types alone are
// not enough: fmt would show unknown and extra bytes, and it calls no methods under
// a pointer field that the verb does not suit.
func Format(w io.Writer, v any) { _, _ = io.WriteString(w, hiddenJSON(v)) }

func hiddenJSON(v any) string {
	tree, err := jsonx.Tree(v, true)
	if err != nil {
		return err.Error()
	}
	return string(tree.Compact())
}
