package fcp

import (
	"fmt"
	"strings"
)

// String returns the rules on one line, in their order, such as
// "read: always; update, activate: ADM1; INS 0xD4: ADM1". [Rules.Permissions] says what
// they amount to for a file.
func (r Rules) String() string {
	parts := make([]string, len(r))
	for i, rule := range r {
		parts[i] = rule.modeText() + ": " + conditionsText(rule.Conditions, " and ", 0)
	}
	return rulesText(parts)
}

// String returns the rules on one line, such as "read: always; update: user authentication".
func (r CompactRules) String() string {
	var parts []string
	for _, rule := range r {
		for command := CommandRead; command <= CommandDelete; command <<= 1 {
			if rule.Commands&command != 0 {
				parts = append(parts, command.String()+": "+rule.Condition(command).text())
			}
		}
	}
	return rulesText(parts)
}

func rulesText(parts []string) string {
	if len(parts) == 0 {
		return "none"
	}
	return strings.Join(parts, "; ")
}

func (r Rule) modeText() string {
	if len(r.Headers) == 0 && r.Tag != 0 {
		return fmt.Sprintf("tag %v %v", r.Tag, r.Value)
	} else if len(r.Headers) == 0 {
		return strings.ReplaceAll(r.Commands.String(), "|", ", ")
	}
	headers := make([]string, len(r.Headers))
	for i, h := range r.Headers {
		var words []string
		for j, field := range h.fields() {
			if *field != nil {
				words = append(words, fmt.Sprintf("%s 0x%02X", [...]string{"CLA", "INS", "P1", "P2"}[j], **field))
			}
		}
		if headers[i] = strings.Join(words, " "); h.INS != nil && *h.INS == insIncrease {
			headers[i] += " (increase)"
		}
	}
	return strings.Join(headers, ", ")
}

func conditionsText(conditions []Condition, separator string, depth int) string {
	if len(conditions) == 0 || depth > MaxDepth {
		return "(malformed)"
	}
	words := make([]string, len(conditions))
	for i, c := range conditions {
		if words[i] = c.text(depth); len(conditions) > 1 && (c.Kind == KindOr || c.Kind == KindAnd || c.Kind == KindByte) {
			words[i] = "(" + words[i] + ")"
		}
	}
	return strings.Join(words, separator)
}

func (c Condition) text(depth int) string {
	switch c.Kind {
	case KindKey:
		if c.Usage != nil && *c.Usage != UsagePIN {
			return fmt.Sprintf("%s (usage 0x%02X)", c.Key.Name(), uint8(*c.Usage))
		}
		return c.Key.Name()
	case KindOr:
		return conditionsText(c.Conditions, " or ", depth+1)
	case KindAnd:
		return conditionsText(c.Conditions, " and ", depth+1)
	case KindNot:
		return "not (" + conditionsText(c.Conditions, ", ", depth+1) + ")"
	case KindByte:
		return c.Byte.text()
	case KindOther:
		return fmt.Sprintf("tag %v %v", c.Tag, c.Value)
	}
	return c.Kind.String()
}

func (s SecurityByte) text() string {
	if s.Never {
		return "never"
	} else if s == (SecurityByte{}) {
		return "always"
	}
	var words []string
	for i, needed := range [...]bool{s.SecureMessaging, s.ExternalAuthentication, s.UserAuthentication} {
		if needed {
			words = append(words, [...]string{"secure messaging", "external authentication", "user authentication"}[i])
		}
	}
	text := strings.Join(words, " or ")
	if s.All {
		text = strings.Join(words, " and ")
	}
	// b8 alone tells an administrative key from a PIN (TS 102 221 E.2.3), so show the byte.
	if b, err := s.appendTo(nil); err == nil {
		text = strings.TrimSpace(fmt.Sprintf("%s (0x%X)", text, b))
	}
	return text
}
