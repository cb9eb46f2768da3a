package fcp

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// CompactRules is access rules in the compact format (TS 102 221 9.2.5, 11.1.1.4.7.1).
// A command is allowed if any one rule allows it.
type CompactRules []CompactRule

// CompactRule is an access mode byte and its security conditions.
type CompactRule struct {
	Commands Commands
	// Conditions has one for each of Commands, from CommandDelete down to
	// CommandRead. Some cards put one for CommandProprietary first; that can be
	// told, and written, only in the last rule.
	Conditions []SecurityByte
}

// Condition returns the condition for one command. It is never if the rule does
// not list the command.
func (r CompactRule) Condition(command Commands) SecurityByte {
	i := len(r.Conditions) - 1 - bits.OnesCount8(uint8(r.Commands&(command-1)))
	if r.Commands&command == 0 || bits.OnesCount8(uint8(command)) != 1 || i < 0 {
		return SecurityByte{Never: true}
	}
	return r.Conditions[i]
}

// conditionCount returns how many conditions follow c, when left bytes end the rules.
func (c Commands) conditionCount(left int) int {
	if all := bits.OnesCount8(uint8(c)); all == left {
		return all
	}
	return bits.OnesCount8(uint8(c &^ CommandProprietary))
}

func (r *CompactRules) decode(b []byte) ([]byte, error) {
	kept := len(*r)
	*r = codec.Present((*r)[:0])
	for i := 0; len(b) > 0; i++ {
		*r = codec.Next(*r, kept)
		rule := &(*r)[i]
		rule.Commands, b = Commands(b[0]), b[1:]
		n := rule.Commands.conditionCount(len(b))
		if len(b) < n {
			return nil, codec.At(codec.Need(b, n), b, "[].conditions", i)
		}
		rule.Conditions = rule.Conditions[:0]
		for _, c := range b[:n] {
			rule.Conditions = append(rule.Conditions, securityByte(c))
		}
		b = b[n:]
	}
	return b, nil
}

func (r *CompactRules) encode(b []byte) (_ []byte, err error) {
	left := 0
	for _, rule := range *r {
		left += 1 + len(rule.Conditions)
	}
	for i, rule := range *r {
		if want := rule.Commands.conditionCount(left - 1); len(rule.Conditions) != want {
			return nil, codec.In(fault.Invalid("has %d, and the commands need %d", len(rule.Conditions), want), "[].conditions", i)
		}
		left -= 1 + len(rule.Conditions)
		b = append(b, byte(rule.Commands))
		for j, c := range rule.Conditions {
			if b, err = c.appendTo(b); err != nil {
				return nil, codec.In(err, "[].conditions[]", i, j)
			}
		}
	}
	return b, nil
}

func (r *CompactRules) check(c *schema.Checker) {
	var seen [256]bool
	for i, rule := range *r {
		c.Enter("[]", i)
		if seen[rule.Commands] {
			c.Errorf("commands", "an earlier rule has the same access mode")
		}
		seen[rule.Commands] = true
		if len(rule.Conditions) > bits.OnesCount8(uint8(rule.Commands&^CommandProprietary)) {
			c.Warnf("conditions", "more conditions than commands in b7 to b1")
		}
		c.Leave()
	}
}

// Reference points to the record of an EF ARR that holds a file's access rules
// (TS 102 221 9.2.7, 11.1.1.4.7.3).
type Reference struct {
	File FileID `json:",omitzero"`
	// ImplicitFile says that the card knows the file, and gives only Record (E.3.3).
	ImplicitFile bool `json:",omitzero"`
	// Record applies in every security environment, unless there are Environments.
	Record       uint8               `json:",omitzero"`
	Environments []EnvironmentRecord `json:",omitempty"`
}

// EnvironmentRecord is the record of EF ARR for one security environment.
type EnvironmentRecord struct {
	Environment uint8 // its identifier (TS 102 221 9.3.1)
	Record      uint8
}

// RecordIn returns the record that applies in a security environment. A card without a
// universal PIN may list one environment only, so the first stands in for any other.
func (r Reference) RecordIn(environment uint8) uint8 {
	if len(r.Environments) == 0 {
		return r.Record
	}
	i := slices.IndexFunc(r.Environments, func(e EnvironmentRecord) bool { return e.Environment == environment })
	return r.Environments[max(i, 0)].Record
}

func (r *Reference) decode(b []byte) ([]byte, error) {
	*r = Reference{Environments: r.Environments[:0]}
	switch n := len(b); {
	case n == 1:
		r.ImplicitFile, r.Record = true, b[0]
	case n == 3:
		r.File, r.Record = FileID(binary.BigEndian.Uint16(b)), b[2]
	case n >= 4 && n%2 == 0:
		r.File = FileID(binary.BigEndian.Uint16(b))
		for i := 2; i < n; i += 2 {
			r.Environments = append(r.Environments, EnvironmentRecord{b[i], b[i+1]})
		}
	default:
		return nil, fault.Invalid("has %d bytes, want 1, 3 or an even number from 4", n)
	}
	return b[len(b):], nil
}

func (r *Reference) encode(b []byte) ([]byte, error) {
	switch {
	case r.ImplicitFile && (r.File != 0 || len(r.Environments) > 0):
		return nil, fault.Invalid("excludes file and environments").In("implicit_file")
	case r.Record != 0 && len(r.Environments) > 0:
		return nil, fault.Invalid("excludes environments").In("record")
	case !r.ImplicitFile:
		b = binary.BigEndian.AppendUint16(b, uint16(r.File))
	}
	if len(r.Environments) == 0 {
		return append(b, r.Record), nil
	}
	for _, e := range r.Environments {
		b = append(b, e.Environment, e.Record)
	}
	return b, nil
}

func (r *Reference) check(c *schema.Checker) {
	if len(r.Environments) == 0 {
		c.Range("record", "the record number", int64(r.Record), 1, maxRecordCount)
	}
	for i, e := range r.Environments {
		c.Enter("environments[]", i)
		c.Range("record", "the record number", int64(e.Record), 1, maxRecordCount)
		c.Leave()
	}
}
