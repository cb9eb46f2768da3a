package plan

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/simef/simef/card"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/view"
	"github.com/simef/simef/schema"
)

// WriteOptions adjusts [Plan.WriteText] and [Plan.WriteJSON]. The zero value is the
// default.
type WriteOptions struct {
	// ShowSecrets is as in [card.DiffOptions].
	ShowSecrets bool
}

// WriteText writes the plan for a person: for each file the fields that change and
// its numbered steps, then the obstacles, and last a summary.
func (p *Plan) WriteText(w io.Writer, options WriteOptions) error {
	var out bytes.Buffer
	line := func(format string, args ...any) { out.WriteString(view.Escape(fmt.Sprintf(format, args...)) + "\n") }
	changes, number, path := p.changes(options), 0, ""
	for steps := range p.runs() {
		if first := steps[0]; first.Path != path {
			path = first.Path
			line("%s", label(path, first.Name))
		}
		if names := p.From.Names(path); steps[0].ChangesContents() && len(names) > 0 {
			for _, text := range changes[names[0]] {
				line("  %s", text)
			}
			delete(changes, names[0])
			for _, name := range slices.DeleteFunc(names, func(name string) bool { return name == path }) {
				line("  %s is the same file", name)
			}
		}
		for _, s := range steps {
			number++
			line("  step %d: %s%s", number, s.describe(), s.needs())
		}
	}
	for _, o := range p.Obstacles {
		line("impossible: %s", o)
	}
	line("%s", p.summary())
	_, err := out.WriteTo(w)
	return err
}

func (s Step) needs() string {
	switch {
	case s.Keys == 0:
		return ""
	case s.Assumed:
		return fmt.Sprintf(" (probably needs %v)", s.Keys)
	}
	return fmt.Sprintf(" (needs %v)", s.Keys)
}

func (p *Plan) summary() string {
	if len(p.Steps)+len(p.Obstacles) == 0 {
		return "Nothing to write."
	}
	text := fault.Count(len(p.Steps), "step")
	if keys := p.Keys(); keys != 0 {
		text += fmt.Sprintf(", with %v", keys)
	}
	if len(p.Obstacles) > 0 {
		text += fmt.Sprintf("; %s cannot be made by updates", fault.Count(len(p.Obstacles), "change"))
	}
	return text + "."
}

// changes returns, by path, a line for each field that changes.
func (p *Plan) changes(options WriteOptions) map[string][]string {
	// Diff shows no value where the old one is unknown, so call those erased.
	type part struct {
		path   string
		record int
	}
	from, unknown := p.From.Clone(), map[part]bool{}
	for _, s := range p.Steps {
		f := fileAt(from, s.Path)
		if f == nil || !s.ChangesContents() || f.Structure() == schema.BERTLV || known(f, s.Record) != nil {
			continue
		}
		unknown[part{cmp.Or(f.Link(), s.Path), s.Record}] = true
		_ = from.SetBytes(s.Path, s.Record, bytes.Repeat([]byte{0xFF}, f.Size())) // the part exists
	}
	lines := map[string][]string{}
	changes := card.Diff(from, p.To, card.DiffOptions{ShowSecrets: options.ShowSecrets})
	for c := range view.Changes(from, p.To, changes, options.ShowSecrets) {
		if c.Kind != card.FieldChanged && c.Kind != card.BytesChanged {
			continue
		}
		text := ""
		if c.Record != 0 {
			text = fmt.Sprintf("record %d: ", c.Record)
		}
		if unknown[part{c.Path, c.Record}] {
			c = c.FromUnknown()
		}
		lines[c.Path] = append(lines[c.Path], text+c.Text(false))
	}
	return lines
}

// jsonStep is a step in the JSON form.
type jsonStep struct {
	Action  Action   `json:"action"`
	Path    string   `json:"path"`
	Name    string   `json:"name,omitempty"`
	Offset  *int     `json:"offset,omitempty"`
	Record  int      `json:"record,omitempty"`
	Tag     string   `json:"tag,omitempty"`
	Old     string   `json:"old,omitempty"`
	New     string   `json:"new,omitempty"`
	Keys    []string `json:"keys"`
	Assumed bool     `json:"assumed,omitempty"`
}

// WriteJSON writes an object with the keys "whole", "keys", "steps" and "obstacles".
// The bytes of a file that holds secrets, or has no known layout, are "<hidden>"
// unless the options show them.
func (p *Plan) WriteJSON(w io.Writer, options WriteOptions) error {
	steps := make([]jsonStep, len(p.Steps))
	for i, s := range p.Steps {
		hide := !options.ShowSecrets && p.isSecret(s.Path)
		steps[i] = jsonStep{
			Action: s.Action, Path: s.Path, Name: s.Name, Record: s.Record,
			Old: hexOf(s.Old, hide), New: hexOf(s.New, hide), Keys: namesOf(s.Keys), Assumed: s.Assumed,
		}
		if s.Action == UpdateBinary {
			steps[i].Offset = &s.Offset
		} else if s.Tag != 0 {
			steps[i].Tag = fmt.Sprint(s.Tag)
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		Whole     bool       `json:"whole"`
		Keys      []string   `json:"keys"`
		Steps     []jsonStep `json:"steps"`
		Obstacles []Obstacle `json:"obstacles"`
	}{len(p.Obstacles) == 0, namesOf(p.Keys()), steps, append([]Obstacle{}, p.Obstacles...)})
}

// isSecret reports whether the bytes of a file may be keys.
func (p *Plan) isSecret(path string) bool {
	for _, c := range [...]*card.Card{p.From, p.To} {
		f := fileAt(c, path)
		if f == nil {
			return true
		}
		if entry, typed := f.Entry(); !typed || entry.Secret {
			return true
		}
	}
	return false
}

func hexOf(b []byte, hide bool) string {
	if hide && b != nil {
		return jsonx.Hidden
	}
	return schema.Bytes(b).String()
}

func namesOf(keys fcp.KeySet) []string {
	names := []string{}
	for key := range keys.All() {
		names = append(names, key.Name())
	}
	return names
}
