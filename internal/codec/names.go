package codec

import "github.com/simef/simef/schema"

// These are the types of package schema.
type (
	Checker = schema.Checker
	Trace   = schema.Trace
)

// NewTrace is [schema.NewTrace].
func NewTrace(input []byte) *Trace { return schema.NewTrace(input) }
