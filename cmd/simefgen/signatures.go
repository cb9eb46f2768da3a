package main

import (
	"go/ast"
	"go/types"
	"strings"
)

// hook is a method that generated code calls if a type has it.
type hook struct {
	name      string
	types     string // of its parameters and results, without their packages
	signature string // as a user would write it
	needs     []string
}

var hooks = []hook{
	{"decode", "[]byte -> []byte,error", "(b []byte) (rest []byte, err error)", []string{"encode", "AppendBinary"}},
	{"encode", "[]byte -> []byte,error", "(b []byte) ([]byte, error)", []string{"decode", "CutBinary", "UnmarshalBinary"}},
	{"UnmarshalBinary", "[]byte -> error", "(b []byte) error", []string{"AppendBinary", "encode"}},
	{"CutBinary", "[]byte -> []byte,error", "(b []byte) (rest []byte, err error)", []string{"AppendBinary", "encode"}},
	{"AppendBinary", "[]byte -> []byte,error", "(b []byte) ([]byte, error)", nil},
	{"check", "*Checker -> ", "(c *schema.Checker)", nil},
	{"afterDecode", " -> ", "()", nil},
	{"afterTrace", "*Trace -> ", "(t *schema.Trace)", nil},
	{"beforeEncode", "[]byte -> error", "(b []byte) error", nil},
	{"afterEncode", "[]byte -> []byte", "(b []byte) []byte", nil},
	{"cutObject", "[]byte -> Tag,[]byte,[]byte,error", "(b []byte) (tag tlv.Tag, value, rest []byte, err error)", nil},
	{"endsList", " -> bool", "() bool", nil},
	{"explain", "*Trace,[]byte -> ", "(t *schema.Trace, b []byte)", nil},
}

// checkHooks refuses methods of d that generated code could not call, so that the
// mistake is shown where it was made and not in generated code.
func (d *decl) checkHooks() {
	for _, h := range hooks {
		method := d.methods[h.name]
		if method == nil || h.name == "decode" && (d.has("UnmarshalBinary") || d.has("CutBinary")) || h.name == "encode" && d.has("AppendBinary") {
			continue
		}
		if spell(method.Type.Params)+" -> "+spell(method.Type.Results) != h.types {
			d.m.failf(method.Pos(), "%s.%s: write func (v *%[1]s) %[2]s%s", d.name, h.name, h.signature)
		}
		paired := h.needs == nil
		for _, other := range h.needs {
			paired = paired || d.has(other)
		}
		if !paired {
			d.m.failf(method.Pos(), "%s has %s, so it needs %s too", d.name, h.name, h.needs[0])
		}
	}
}

// checkNotWritten refuses methods that a directive of d generates.
func (d *decl) checkNotWritten(cure string, names ...string) {
	for _, name := range names {
		if method := d.methods[name]; method != nil {
			d.m.failf(method.Pos(), "%s.%s is generated: remove it%s", d.name, name, cure)
		}
	}
}

func spell(fields *ast.FieldList) string {
	var list []string
	for i := 0; fields != nil && i < len(fields.List); i++ {
		text := strings.ReplaceAll(types.ExprString(fields.List[i].Type), "uint8", "byte")
		if dot := strings.IndexByte(text, '.'); dot >= 0 {
			text = text[:strings.LastIndexAny(text[:dot], "*]")+1] + text[dot+1:]
		}
		for range max(len(fields.List[i].Names), 1) {
			list = append(list, text)
		}
	}
	return strings.Join(list, ",")
}
