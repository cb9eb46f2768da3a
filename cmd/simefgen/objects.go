package main

import (
	"fmt"
	"math/bits"
	"strings"
)

// decodeObjects writes the loop over the data objects in b. Bit i of seen says
// that field i has been read.
func (f *function) decodeObjects(l *layout) {
	set, unknown := l.objects, "v."+l.objects.unknown.name
	keptUnknown, kept := f.fresh("kept"), map[*field]string{}
	f.line("%s := len(%s)\n%[2]s = %[2]s[:0]", keptUnknown, unknown)
	singles := false
	for _, fl := range set.fields {
		if singles = singles || !fl.repeated; fl.repeated {
			kept[fl] = f.fresh("kept")
			f.line("%s := len(v.%s)\nv.%[2]s = v.%[2]s[:0]", kept[fl], fl.name)
		}
	}
	if singles {
		f.line("var seen uint64")
	}
	f.line("objects := 0")
	padding := "b[0] == 0xFF || b[0] == 0x00"
	if set.width != ber {
		padding = "b[0] == 0xFF"
	}
	if set.choice {
		f.line("for objects == 0 {")
	} else {
		f.line("for len(b) > 0 {\nif %s {", padding)
		if l.top() || set.group {
			f.line("break\n}")
		} else {
			f.line("b = b[1:]\ncontinue\n}")
		}
	}
	if l.top() {
		f.damaged = "b"
	}
	tag, value, rest := f.cutObject(l)
	if set.group {
		f.line("if %s == %s && seen&1 != 0 {\nbreak\n}", tag, hexLiteral(set.fields[0].tag))
	}
	f.line("objects++\nswitch %s {", tag)
	for i, fl := range set.fields {
		f.line("case %s:", hexLiteral(fl.tag))
		dst, p := "v."+fl.name, fieldPath{text: fl.key}
		if fl.repeated {
			f.line("i := len(%s)\n%[1]s = impl.Next(%[1]s, %s)", dst, kept[fl])
			dst, p = dst+"[i]", p.index("i")
		} else {
			f.failIf(fmt.Sprintf("seen&(1<<%d) != 0", i), "impl.Repeated("+tag+")", "b", p)
			f.line("seen |= 1 << %d", i)
		}
		f.trace("t.Before(schema.RoleHeader, b, %s, %s)", value, p)
		f.decodeAll(fl.node, dst, whole(value), p)
		if !fl.repeated {
			f.markPresent(fl)
		}
	}
	f.line("default:")
	f.trace(`t.Before(schema.RoleValue, b, %s, "%s[]", len(%s))`, rest, set.unknown.key, unknown)
	f.line("%s = impl.KeepObject(%[1]s, %s, %s, %s, objects)\n}\nb = %s\n}", unknown, keptUnknown, tag, value, rest)
	f.damaged = ""
	f.line("impl.EndObjects(%s, objects)", unknown)
	for i, fl := range set.fields {
		switch absent := fmt.Sprintf("seen&(1<<%d) == 0", i); {
		case fl.repeated:
		case fl.optional:
			f.line("if %s {\nv.%s = nil\n}", absent, fl.name)
		default:
			f.failIf(absent, "impl.Missing("+hexLiteral(fl.tag)+")", "b", fieldPath{text: fl.key})
		}
	}
}

// cutObject writes the reading of a tag and length, and returns the tag, the value
// and what follows it.
func (f *function) cutObject(l *layout) (tag, value, rest string) {
	set, call := l.objects, fmt.Sprintf("impl.CutTLV(b, %d)", l.objects.width)
	if l.decl.has("cutObject") {
		call = "v.cutObject(b)"
	}
	tag, value, rest = f.fresh("tag"), f.fresh("value"), f.fresh("rest")
	keys, tags := make([]string, len(set.fields)), ""
	for i, fl := range set.fields {
		keys[i], tags = fl.key, tags+", "+hexLiteral(fl.tag)
	}
	f.line("%s, %s, %s, err := %s\nif err != nil {", tag, value, rest, call)
	f.leave(fmt.Sprintf("impl.BrokenObject(err, b, %q%s)", strings.Join(keys, ","), tags))
	f.line("}")
	return tag, value, rest
}

func (f *function) encodeObjects(l *layout) {
	set, unknown := l.objects, "v."+l.objects.unknown.name
	if set.choice {
		count := []string{"len(" + unknown + ")"}
		for _, fl := range set.fields {
			count = append(count, "int(impl.Bit(v."+fl.name+" != nil))")
		}
		f.failIf("n := "+strings.Join(count, " +\n")+"; n != 1", "impl.NotOne(n)", "", fieldPath{})
	}
	first := f.fresh("first")
	f.line("%s := len(b)", first)
	known := ""
	for _, fl := range set.fields {
		src, p := "v."+fl.name, fieldPath{text: fl.key}
		known += ", " + hexLiteral(fl.tag)
		switch {
		case fl.repeated:
			f.line("for i := range %s {", src)
			src, p = src+"[i]", p.index("i")
		case fl.optional:
			f.line("if %s != nil {", src)
		}
		f.encodeFramed(tagBytes(fl.tag), set.width, fl.node.size, p, func() { f.encode(fl.node, src, p) })
		if fl.repeated || fl.optional {
			f.line("}")
		}
	}
	f.line("if len(%s) > 0 {", unknown)
	f.check(fmt.Sprintf("b, err = impl.InsertObjects(b, %s, %d, %s%s)", first, set.width, unknown, known), "", fieldPath{text: set.unknown.key})
	f.line("}")
}

func tagBytes(tag uint64) []string {
	var out []string
	for i := max((bits.Len64(tag)+7)/8, 1) - 1; i >= 0; i-- {
		out = append(out, hexLiteral(tag>>(8*i)&0xFF))
	}
	return out
}
