package schema

// Finding is one departure from a specification.
type Finding struct {
	Severity Severity `json:"severity"`
	Field    string   `json:"field,omitempty"` // path of JSON keys; empty for the whole value
	Clause   string   `json:"clause"`
	Message  string   `json:"message"`
}

// String returns the finding on one line.
func (f Finding) String() string {
	s := string(f.Severity) + ": "
	if f.Field != "" {
		s += f.Field + ": "
	}
	s += f.Message
	if f.Clause != "" {
		s += " (" + f.Clause + ")"
	}
	return s
}

// Severity says how much a [Finding] matters.
type Severity string

// The severities.
const (
	// SeverityError marks what the specification forbids.
	SeverityError Severity = "error"
	// SeverityWarning marks what a terminal should tolerate, or a later release
	// may define: RFU bits, reserved values, unknown tags.
	SeverityWarning Severity = "warning"
)
