package codec

import (
	"log/slog"

	"github.com/simef/simef/internal/jsonx"
)

// LogValue returns v as JSON text with its secrets hidden.
func LogValue(v any) slog.Value { return slog.StringValue(hiddenJSON(v)) }

func hiddenJSON(v any) string {
	tree, err := jsonx.Tree(v, true)
	if err != nil {
		return err.Error()
	}
	return string(tree.Compact())
}
