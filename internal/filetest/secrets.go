package filetest

import (
	"encoding"
	"reflect"
	"strings"

	"github.com/simef/simef/schema"
)

// IsSecret reports whether t is one of the secret types of package schema.
func IsSecret(t reflect.Type) bool {
	return t.PkgPath() == reflect.TypeFor[schema.Secret]().PkgPath() && strings.HasPrefix(t.Name(), "Secret")
}

// Walk calls visit for v and for each of its exported parts.
func Walk(v reflect.Value, visit func(reflect.Value)) {
	visit(v)
	switch kind := v.Kind(); {
	case kind == reflect.Pointer && !v.IsNil():
		Walk(v.Elem(), visit)
	case (kind == reflect.Slice || kind == reflect.Array) && v.Type().Elem().Kind() != reflect.Uint8:
		for i := range v.Len() {
			Walk(v.Index(i), visit)
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if f := v.Type().Field(i); f.IsExported() || f.Anonymous {
				Walk(v.Field(i), visit)
			}
		}
	}
}

// ChangeSecrets gives each secret in c other contents of the same length, and
// reports whether that changed any. What hides secrets must then stay the same,
// however it would have spelled them.
func ChangeSecrets(c schema.Content) (changed bool) {
	Walk(reflect.ValueOf(c), func(v reflect.Value) {
		if !IsSecret(v.Type()) {
			return
		}
		if v.Kind() == reflect.String {
			changed = changed || rotate(v.String()) != v.String()
			v.SetString(rotate(v.String()))
			return
		}
		m, _ := reflect.TypeAssert[encoding.TextMarshaler](v)
		u, _ := reflect.TypeAssert[encoding.TextUnmarshaler](v.Addr())
		if text, _ := m.MarshalText(); rotate(string(text)) != string(text) {
			changed = u.UnmarshalText([]byte(rotate(string(text)))) == nil || changed
		}
	})
	return changed
}

// rotate replaces each digit and lower-case letter by the next.
func rotate(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case '0' <= r && r <= '9':
			return '0' + (r-'0'+1)%10
		case 'a' <= r && r <= 'z':
			return 'a' + (r-'a'+1)%26
		}
		return r
	}, s)
}
