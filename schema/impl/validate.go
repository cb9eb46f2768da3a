package impl

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/schema"
)

// Validate returns the findings of v: those of its frame, and those of check, which may
// be nil, on its fields. Check can withdraw what is said of the extra bytes and the fill.
func (r *Rules) Validate(v schema.Content, check func(*schema.Checker)) []schema.Finding {
	f, c := schema.FrameOf(v), &schema.Checker{Clause: cmp.Or(r.Cite, r.File.Clause)}
	encoded, err := v.MarshalBinary()
	if !f.Unused {
		r.checkRest(c, f, encoded)
	}
	if check != nil && !f.Unused {
		check(c)
	}
	c.Error("", err)
	if size := r.File.Size; err == nil && !size.Allows(len(encoded)) {
		report := c.Errorf
		if size.Max != 0 && len(encoded) > size.Max {
			report = c.Warnf // later releases add bytes at the end, and terminals ignore them
		}
		report("size", "size %d is not legal: want %s", len(encoded), size)
	}
	// Findings go in the order of their bytes.
	isRest := func(f schema.Finding) int { return int(Bit(f.Field == "extra" || f.Field == "fill")) }
	slices.SortStableFunc(c.Findings, func(a, b schema.Finding) int { return isRest(a) - isRest(b) })
	if f.Damage != nil && f.Damage.Read != nil {
		field, message := r.changes(f.Damage.Read, f.Damage.Clean)
		c.Warnf(field, "%s", message)
	}
	return c.Findings
}

// checkRest reports what follows the fields, unless it is the usual padding.
func (r *Rules) checkRest(c *schema.Checker, f *schema.Frame, encoded []byte) {
	if len(f.Extra) == 0 && f.Fill != schema.Fill00 {
		return
	}
	back := r.reread(encoded)
	// After fixed fields come the reserved bytes of later releases, not padding.
	if back.Fill == schema.Fill00 && !back.Unused && r.Elastic && !r.AnyFill {
		c.Warnf("fill", "the unused bytes are 00, want FF")
	}
	if damage := cmp.Or(back.Damage, f.Damage); damage != nil && damage.Err != nil && len(f.Extra) > 0 {
		c.Errorf("extra", "what follows the last whole entry does not decode, and is kept as %s%s", fault.Count(len(f.Extra), "byte"), r.reason(damage.Err))
	} else {
		c.Extra("extra", f.Extra)
	}
}

// Revalidate returns the findings of a file that shares the layout of another
// package's. Those that cite the other's clause now cite its own.
func (r *Rules) Revalidate(other schema.Content, check func(*schema.Checker)) []schema.Finding {
	c := &schema.Checker{Clause: cmp.Or(r.Cite, r.File.Clause), Findings: other.Validate()}
	theirs := other.File().Clause
	for i := range c.Findings {
		if c.Findings[i].Clause == theirs {
			c.Findings[i].Clause = c.Clause
		}
	}
	if check != nil && !schema.FrameOf(other).Unused {
		check(c)
	}
	return c.Findings
}

// reason returns why an entry does not decode. That may quote it, so a file with
// secrets gives none.
func (r *Rules) reason(err error) string {
	e, ok := errors.AsType[*schema.Error](err)
	if !ok || r.File.Secret {
		return ""
	}
	return ": " + (&fault.Error{Field: e.Field, Offset: e.Offset, Reason: e.Reason}).Error()
}

// A finding lists at most so many runs of changed bytes, and quotes at most so many
// bytes of each.
const maxRuns, maxQuoted = 6, 8

// changes says which bytes differ between read and clean, and in which field the
// first of them lies.
func (r *Rules) changes(read, clean schema.Bytes) (field, message string) {
	var runs []string
	common, first := min(len(read), len(clean)), -1
	for start := 0; start < common; start++ {
		if read[start] == clean[start] {
			continue
		}
		end := start + 1
		for i := end; i < common && (read[i] != clean[i] || len(runs) == maxRuns-1); i++ {
			if read[i] != clean[i] { // the last run takes in all that is left
				end = i + 1
			}
		}
		run := fmt.Sprintf("byte %d", end)
		if end-start > 1 {
			run = fmt.Sprintf("bytes %d-%d", start+1, end)
		}
		if !r.File.Secret && end-start <= maxQuoted {
			run += fmt.Sprintf(" from %s to %s", read[start:end], clean[start:end])
		}
		if runs = append(runs, run); first < 0 {
			first = start
		}
		start = end - 1
	}
	if len(read) != len(clean) {
		runs = append(runs, fmt.Sprintf("the size from %d to %d", len(read), len(clean)))
	}
	return r.fieldAt(read, first), "irregular coding: encoding will change " + strings.Join(runs, ", ")
}

// fieldAt returns the field that holds a byte of b or, for filler, the one before it.
func (r *Rules) fieldAt(b []byte, offset int) (field string) {
	explainer, ok := r.New().(schema.Explainer)
	if !ok {
		return ""
	}
	spans, _ := explainer.Explain(b)
	for _, s := range spans {
		if s.Bit/8 <= offset && s.Role != schema.RolePadding {
			field = s.Field
		}
	}
	return field
}
