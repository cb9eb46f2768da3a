package fcp

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/simef/simef/schema"
)

// Permission says which keys allow one operation. The zero value is never.
type Permission struct {
	choices []KeySet // any one is enough; the smallest come first, and none holds another
	other   bool     // something that is not a key, such as secure messaging, may allow it
}

// maxChoices bounds the work on a rule of many nested templates. The larger choices are
// dropped, which can only refuse more.
const maxChoices = 16

func needs(keys KeySet) Permission { return Permission{choices: []KeySet{keys}} }

func needsKey(key KeyReference) Permission {
	if Keys(key) == 0 {
		return Permission{other: true}
	}
	return needs(Keys(key))
}

// Allows reports whether the operation is allowed once the given keys are verified.
func (p Permission) Allows(verified KeySet) bool {
	for _, keys := range p.choices {
		if keys&^verified == 0 {
			return true
		}
	}
	return false
}

// Needs returns the fewest keys that must be verified besides those that are. It
// returns false if no keys allow the operation.
func (p Permission) Needs(verified KeySet) (more KeySet, ok bool) {
	for _, keys := range p.choices {
		if keys &^= verified; !ok || keys.len() < more.len() {
			more, ok = keys, true
		}
	}
	return more, ok
}

// Choices returns the sets of keys that each allow the operation, the smallest first.
func (p Permission) Choices() iter.Seq[KeySet] { return slices.Values(p.choices) }

// IsNever reports whether nothing allows the operation. It is false for one that needs
// something other than keys, such as secure messaging, although no keys allow that.
func (p Permission) IsNever() bool { return len(p.choices) == 0 && !p.other }

// String returns "always", "never", or the keys, as in "PIN1 or ADM1".
func (p Permission) String() string {
	switch {
	case p.IsNever():
		return "never"
	case p.Allows(0):
		return "always"
	}
	var words []string
	for _, keys := range p.choices {
		if keys.len() > 1 && (len(p.choices) > 1 || p.other) {
			words = append(words, "("+keys.String()+")")
		} else {
			words = append(words, keys.String())
		}
	}
	if p.other {
		words = append(words, "a condition other than a key")
	}
	return strings.Join(words, " or ")
}

func (p Permission) or(q Permission) Permission {
	return Permission{simplest(slices.Concat(p.choices, q.choices)), p.other || q.other}
}

func (p Permission) and(q Permission) Permission {
	var choices []KeySet
	for _, a := range p.choices {
		for _, b := range q.choices {
			choices = append(choices, a|b)
		}
	}
	return Permission{simplest(choices), p.other && !q.IsNever() || q.other && !p.IsNever()}
}

// simplest orders choices, and drops each one that holds another.
func simplest(choices []KeySet) []KeySet {
	slices.SortFunc(choices, func(a, b KeySet) int { return cmp.Or(a.len()-b.len(), cmp.Compare(a, b)) })
	var kept Permission
	for _, keys := range choices {
		if !kept.Allows(keys) && len(kept.choices) < maxChoices {
			kept.choices = append(kept.choices, keys)
		}
	}
	return kept.choices
}

// Permissions says who may do what to a file. On a SIM, Deactivate is INVALIDATE and
// Activate is REHABILITATE. For a directory, Read and Update mean what [Commands] says.
type Permissions struct {
	Read, Update, Increase, Deactivate, Activate Permission
}

// String returns a line such as "read: always; update: ADM1". It always has those two,
// and the other operations unless they are never allowed.
func (p Permissions) String() string {
	s := "read: " + p.Read.String() + "; update: " + p.Update.String()
	for _, op := range p.operations("")[2:] {
		if !op.permission.IsNever() {
			s += "; " + op.name + ": " + op.permission.String()
		}
	}
	return s
}

// operation is a field of [Permissions], and the two ways in which a rule may name it.
type operation struct {
	name        string
	permission  *Permission
	command     Commands // zero for INCREASE, which has no bit
	instruction uint8    // TS 102 221 table 10.5
}

func (p *Permissions) operations(structure schema.Structure) []operation {
	var read, update uint8 = 0xB0, 0xD6 // READ BINARY, UPDATE BINARY
	if structure.HasRecords() {
		read, update = 0xB2, 0xDC // READ RECORD, UPDATE RECORD
	} else if structure == schema.BERTLV {
		read, update = 0xCB, 0xDB // RETRIEVE DATA, SET DATA
	}
	return []operation{
		{"read", &p.Read, CommandRead, read},
		{"update", &p.Update, CommandUpdate, update},
		{"increase", &p.Increase, 0, insIncrease},
		{"deactivate", &p.Deactivate, CommandDeactivate, 0x04},
		{"activate", &p.Activate, CommandActivate, 0x44},
	}
}

// covers reports whether an access mode byte names a command. With b8 set, b7 to b4 are
// proprietary (TS 102 221 9.2.5).
func (c Commands) covers(command Commands) bool {
	return c&command != 0 && (c&CommandProprietary == 0 || command < CommandDeactivate)
}

// Permissions evaluates the rules for a file of the given structure (TS 102 221 9.2.4
// and E.3). An operation that no rule names is never allowed. A rule that names a
// command by its header counts only if it holds for every P1 and P2.
func (r Rules) Permissions(structure schema.Structure) Permissions {
	var p Permissions
	operations := p.operations(structure)
	for _, rule := range r {
		permission := allOf(rule.Conditions, 0)
		for _, op := range operations {
			if rule.Commands.covers(op.command) || slices.ContainsFunc(rule.Headers, op.matches) {
				*op.permission = op.permission.or(permission)
			}
		}
	}
	return p
}

func (op operation) matches(h Header) bool {
	return h.INS != nil && *h.INS == op.instruction && h.P1 == nil && h.P2 == nil
}

// allOf is the permission of conditions that must all hold. An empty list is malformed,
// and allows nothing.
func allOf(conditions []Condition, depth int) Permission {
	if len(conditions) == 0 || depth > MaxDepth {
		return Permission{}
	}
	p := conditions[0].permission(depth)
	for i := range conditions[1:] {
		p = p.and(conditions[1+i].permission(depth))
	}
	return p
}

func (c *Condition) permission(depth int) Permission {
	switch c.Kind {
	case KindNever:
		return Permission{}
	case KindAlways:
		return needs(0)
	case KindKey:
		if c.Usage == nil || *c.Usage&UsagePIN != 0 {
			return needsKey(c.Key)
		}
	case KindAnd:
		return allOf(c.Conditions, depth+1)
	case KindOr:
		var p Permission
		for i := range c.Conditions {
			p = p.or(allOf(c.Conditions[i:i+1], depth+1))
		}
		return p
	case KindByte:
		return c.Byte.permission()
	}
	return Permission{other: true}
}

// Permissions evaluates the rules (TS 102 221 E.2). The compact format does not name its
// keys. As in the examples of 9.2.5 and E.2.3, user authentication means [KeyPINApp1], or
// [KeyADM1] where b8 is set too.
func (r CompactRules) Permissions() Permissions {
	var p Permissions
	for _, op := range p.operations("") {
		for _, rule := range r {
			if rule.Commands.covers(op.command) {
				*op.permission = op.permission.or(rule.Condition(op.command).permission())
			}
		}
	}
	return p
}

func (s SecurityByte) permission() Permission {
	other := s.SecureMessaging || s.ExternalAuthentication
	switch {
	case s.Never:
		return Permission{}
	case s == SecurityByte{}:
		return needs(0)
	case !s.UserAuthentication || s.All && other:
		return Permission{other: true}
	case s.All:
		return needsKey(KeyADM1)
	}
	return needsKey(KeyPINApp1).or(Permission{other: other})
}

// Permissions evaluates the access conditions (TS 51.011 7.3). CHV1 is [KeyPINApp1] and
// CHV2 is [KeySecondPINApp1]. The issuer decides which code fulfils each administrative
// level, so all of them are [KeyADM1].
func (f SIMFile) Permissions() Permissions {
	p := Permissions{
		Read: f.Read.permission(), Update: f.Update.permission(),
		Deactivate: f.Invalidate.permission(), Activate: f.Rehabilitate.permission(),
	}
	if f.IncreaseAllowed && f.Structure == SIMStructureCyclic {
		p.Increase = f.Increase.permission()
	}
	return p
}

func (c SIMCondition) permission() Permission {
	switch {
	case c == SIMAlways:
		return needs(0)
	case c == SIMCHV1:
		return needsKey(KeyPINApp1)
	case c == SIMCHV2:
		return needsKey(KeySecondPINApp1)
	case SIMADM4 <= c && c <= SIMADM14:
		return needsKey(KeyADM1)
	case c == SIMNever:
		return Permission{}
	}
	return Permission{other: true}
}
