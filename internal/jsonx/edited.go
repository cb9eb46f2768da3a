package jsonx

// UnmarshalEdited is [Unmarshal] with an edit of the JSON first. It is for a type that
// spells a value otherwise than its field does.
func UnmarshalEdited(data []byte, v any, edit func(*Node) error) error {
	n, err := Parse(data)
	if err == nil {
		err = edit(&n)
	}
	if err != nil {
		return err
	}
	return Unmarshal(n.Compact(), v)
}
