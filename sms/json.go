package sms

import (
	"github.com/simef/simef/internal/codec"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/smsnumber"
)

// tpduFields is TPDU without its JSON methods.
type tpduFields TPDU

var addressPaths = [...]string{"deliver.originator", "submit.destination", "status_report.recipient", "command.destination"}

// MarshalJSON implements [encoding/json.Marshaler]. It spells numbers as
// [Address.String] does.
func (t TPDU) MarshalJSON() ([]byte, error) {
	n, err := jsonx.Tree((*tpduFields)(&t), false)
	if err != nil {
		return nil, err
	}
	for _, path := range addressPaths {
		smsnumber.SpellAddress(&n, path)
	}
	return n.Compact(), nil
}

// UnmarshalJSON implements [encoding/json.Unmarshaler]. It refuses unknown keys.
func (t *TPDU) UnmarshalJSON(data []byte) error {
	return codec.Error("", nil, jsonx.UnmarshalEdited(data, t, func(n *jsonx.Node) error {
		for _, path := range addressPaths {
			if err := smsnumber.UnspellAddress(n, path); err != nil {
				return err
			}
		}
		return nil
	}))
}
