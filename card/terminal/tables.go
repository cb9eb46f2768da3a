package terminal

import (
	"reflect"

	"github.com/simef/simef/card"
	"github.com/simef/simef/card/internal/cardpath"
	"github.com/simef/simef/ef"
	"github.com/simef/simef/fcp"
)

// namedBy returns the paths of the files that the contents of a table name. A table is
// any type with fields of type [fcp.FileID], so a caller's own types can be tables too.
func namedBy(table card.Entry, parts [][]byte) (paths []string) {
	directory := cardpath.Parent(table.Path)
	if _, ok := table.New().(*ef.TVConfig); ok {
		directory += "/5FB0" // the one table that is not beside its files
	}
	for _, part := range parts {
		if value := table.New(); part != nil && value.UnmarshalBinary(part) == nil {
			eachID(reflect.ValueOf(value), func(id fcp.FileID) {
				// The others are reserved (TS 102 221 8.3), or stand for no file.
				if id != 0 && id != 0xFFFF && id != 0x7FFF && id != 0x3FFF && id != fcp.MF {
					paths = append(paths, directory+"/"+id.String())
				}
			})
		}
	}
	return paths
}

func eachID(v reflect.Value, visit func(fcp.FileID)) {
	switch kind := v.Kind(); {
	case v.Type() == reflect.TypeFor[fcp.FileID]():
		visit(fcp.FileID(v.Uint()))
	case (kind == reflect.Pointer || kind == reflect.Interface) && !v.IsNil():
		eachID(v.Elem(), visit)
	case (kind == reflect.Slice || kind == reflect.Array) && v.Type().Elem().Kind() != reflect.Uint8:
		for i := range v.Len() {
			eachID(v.Index(i), visit)
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if field := v.Type().Field(i); field.IsExported() || field.Anonymous {
				eachID(v.Field(i), visit)
			}
		}
	}
}
