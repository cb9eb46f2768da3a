package card

import (
	"slices"
	"strconv"

	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/internal/jsonx"
)

// object reads the members of an object of the card file, and keeps the first error.
// A member that is absent or null is zero.
type object struct {
	node jsonx.Node
	err  error
}

func (o *object) fail(key string, err error) {
	if o.err == nil {
		o.err = fault.From(err).In(key)
	}
}

// allow refuses other keys than those given.
func (o *object) allow(keys ...string) {
	if o.node.Kind != jsonx.Object {
		o.fail("", fault.Invalid("want an object, not %s", o.node.Kind))
	}
	for _, m := range o.node.Members {
		if !slices.Contains(keys, m.Key) {
			o.fail("", fault.Invalid("unknown key %.40q here; the nearest is %q", m.Key, jsonx.Nearest(m.Key, slices.Clone(keys))))
			return
		}
	}
}

func (o *object) get(key string, kind jsonx.Kind) jsonx.Node {
	n, _ := o.node.Get(key)
	if n.Kind != kind && n.Kind != jsonx.Null {
		o.fail(key, fault.Invalid("want %s, not %s", kind, n.Kind))
		return jsonx.Node{}
	}
	return n
}

func (o *object) text(key string) string { return o.get(key, jsonx.String).Text }

func (o *object) number(key string) int {
	n := o.get(key, jsonx.Number)
	if n.Kind == jsonx.Null {
		return 0
	}
	v, err := strconv.ParseUint(n.Text, 10, 31)
	if err != nil {
		o.fail(key, fault.Invalid("%.20s is negative, too large or not a whole number", n.Text))
		return 0
	}
	return int(v)
}

func (o *object) hex(key string) []byte {
	text := o.text(key)
	if text == "" {
		return nil
	}
	b, err := input.Hex(text)
	if err != nil {
		o.fail(key, err)
	}
	return b
}
