package dump

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/schema"
	"github.com/simef/simef/tlv"
)

// isCommand reports whether a word is, or is spelt like, a command of pySim-shell.
func isCommand(word string) bool {
	return word == "select" || changesCard(word) || isHarmless(word) ||
		strings.Contains(word, "_") && strings.Trim(word, "abcdefghijklmnopqrstuvwxyz_") == ""
}

// changesCard reports whether a command may change a file, or which one is selected
// other than by select.
func changesCard(name string) bool {
	_, isSwitch := switchOf(name)
	return isSwitch || name == "apdu" || name == "set_data" || name == "switch_channel" ||
		strings.Trim(name, "abcdefghijklmnopqrstuvwxyz_") == "" &&
			hasAnyPrefix(name, "update_", "delete_", "edit_", "create_", "resize_", "terminate_", "activate_", "deactivate_")
}

// isHarmless reports whether a command is known to change no file.
func isHarmless(name string) bool {
	return slices.Contains([]string{
		"verify_adm", "verify_chv", "echo", "set", "dir", "tree", "status", "desc", "cardinfo", "reset", "quit", "version",
		"export", "fsdump", "read_binary", "read_binary_decoded", "read_record", "read_record_decoded", "read_records",
		"read_records_decoded", "read_arr_record", "read_arr_records", "retrieve_data", "retrieve_tags",
		"ust_service_check", "ist_service_check", "aram_delete_all", "aram_store_ref_ar_do",
	}, name)
}

// readsOnly reports whether the arguments of apdu end in a READ BINARY or READ RECORD of
// the current file (TS 102 221 11.1.3, 11.1.5). A short identifier would select another.
func readsOnly(args []string) bool {
	if len(args) == 0 {
		return false
	}
	b, err := input.Hex(args[len(args)-1])
	return err == nil && len(b) == 5 && (b[1] == 0xB0 && b[2] < 0x80 || b[1] == 0xB2 && b[3] < 8)
}

func (r *scriptReader) command(name string, args []string) error {
	if i := slices.IndexFunc(args, func(word string) bool { return word[0] == '#' }); i >= 0 {
		args = args[:i]
	}
	if name == "apdu" && r.plan != nil {
		if known, err := r.planAPDU(args); known {
			return err
		}
	}
	switch {
	case name == "select":
		return r.selectFile(args)
	case name == "activate_file": // which selects the file, since select may fail on one that is deactivated
		if len(args) != 1 {
			return fault.Invalid("activate_file takes one file")
		}
		err := r.selectFile(args)
		if err == nil {
			r.current.switchedTo = fcp.LifeCycleActivated
		}
		return err
	case isHarmless(name), name == "apdu" && readsOnly(args):
		r.note("skipped the command %s, which changes no file", name)
		if name == "reset" {
			r.current = nil
		}
		return nil
	case name == "update_binary_decoded" || name == "update_record_decoded":
		return fault.Invalid("%s holds pySim's own JSON, not the file's bytes; %s", name, r.decodedAdvice(args))
	}
	change := r.update
	if s, ok := switchOf(name); ok {
		change = func(_ string, args []string) error { return s.apply(r.current, args) }
	} else if name == "deactivate_file" {
		change = r.deactivate
	} else if !slices.Contains([]string{"update_binary", "update_record", "set_data", "delete_data", "delete_all"}, name) {
		return unsupported(name)
	}
	switch {
	case r.current == nil:
		return fault.Invalid("%s comes before any select", name)
	case r.lost:
		return fault.Invalid("%s follows text that is not a command, so its file is in doubt; select the file again", name)
	}
	if err := change(name, args); err != nil {
		return fault.From(err).In(name)
	}
	return nil
}

func (r *scriptReader) deactivate(_ string, args []string) error {
	if len(args) > 0 {
		return fault.Invalid("it takes no arguments; select the file first")
	}
	r.current.switchedTo = fcp.LifeCycleDeactivated
	return nil
}

func unsupported(name string) error {
	// Other text may be a key, so only what looks like a command is quoted.
	if len(name) > 24 || strings.Trim(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz_") != "" || strings.Trim(name, "abcdefABCDEF") == "" {
		return fault.Invalid("not a pySim-shell command; a card is a script, an fsdump, a card file or JSON Lines")
	}
	return fault.Invalid("the command %s is not supported; a script may use select, update_binary, update_record, "+
		"set_data, delete_data, delete_all, activate_file, deactivate_file and the commands that switch a service", name)
}

// decodedAdvice says what to do in place of a command that takes pySim's JSON.
func (r *scriptReader) decodedAdvice(args []string) string {
	if r.inDump || r.unclosed != nil {
		return "export the card again without --json"
	}
	target, fields := "FILE", []string(nil)
	if r.current != nil {
		if e, err := r.catalog.Identify(r.current.Path, r.current.Name); err == nil {
			tree, _ := jsonx.Tree(e.New(), true)
			target, fields = e.QualifiedName(), tree.Keys()
		}
	}
	if len(args) > 1 {
		if record, err := parseNumber(args[0]); err == nil {
			target += "[" + strconv.Itoa(record) + "]"
		}
	}
	const advice = "make the same change with: simef set CARD '"
	switch len(fields) {
	case 0:
		return advice + target + ".FIELD=VALUE'"
	case 1:
		return advice + target + "." + fields[0] + "=VALUE'"
	default:
		return advice + target + ".FIELD=VALUE' (the fields include " + strings.Join(fields, ", ") + ")"
	}
}

// parseNumber reads a decimal number, or hex after 0x.
func parseNumber(word string) (int, error) {
	digits, base := word, 10
	if rest, ok := strings.CutPrefix(strings.ToLower(word), "0x"); ok {
		digits, base = rest, 16
	}
	n, err := strconv.ParseUint(digits, base, 31)
	if err != nil {
		return 0, fault.Invalid("want a number, in decimal or after 0x")
	}
	return int(n), nil
}

func (r *scriptReader) update(command string, args []string) error {
	d := r.current
	if command == "update_binary" {
		return r.updateBinary(args)
	}
	if command != "update_record" {
		if err := r.expect(d, schema.BERTLV); err != nil {
			return err
		}
	}
	if command == "delete_all" && len(args) > 0 || command == "delete_data" && len(args) > 1 {
		return fault.Invalid("too many arguments; put each command on a line of its own")
	}
	if command == "delete_all" {
		d.objects, d.emptied = nil, true
		return nil
	}
	if len(args) == 0 {
		return fault.Invalid("the arguments are missing")
	}
	n, err := parseNumber(args[0])
	if err != nil {
		return err
	}
	if command == "delete_data" {
		d.deleteObject(tlv.Tag(n))
		return nil
	}
	data, err := parseData(args[1:])
	switch {
	case err != nil:
		return err
	case command == "set_data":
		return d.setObject(tlv.Tag(n), data)
	default:
		return r.setRecord(d, n, data)
	}
}

func parseData(args []string) ([]byte, error) {
	if len(args) == 0 {
		return nil, fault.Invalid("the hex is missing")
	}
	return input.Hex(strings.Join(args, " "))
}

func (r *scriptReader) updateBinary(args []string) error {
	var err error
	offset := 0
	var rest []string
	for i := 0; i < len(args) && err == nil; i++ {
		if value, ok := strings.CutPrefix(args[i], "--offset="); ok {
			offset, err = parseNumber(value)
		} else if args[i] == "--offset" && i+1 < len(args) {
			i++
			offset, err = parseNumber(args[i])
		} else {
			rest = append(rest, args[i])
		}
	}
	if err != nil {
		return err
	}
	data, err := parseData(rest)
	if err != nil {
		return err
	}
	return r.putBytes(offset, data)
}

// putBytes writes into the current file, which must be transparent.
func (r *scriptReader) putBytes(offset int, data []byte) error {
	d := r.current
	if err := r.expect(d, schema.Transparent); err != nil {
		return err
	}
	old, given := d.parts[0]
	if r.plan != nil && !given {
		d.planned, d.Size = true, cmp.Or(d.Size, r.plan.size)
	}
	if offset > len(old) && d.planned {
		r.notePart(d)
		return nil
	} else if offset > len(old) {
		return fault.Invalid("the script does not give the bytes of %s from %d to the offset, %d", d.Path, len(old), offset)
	}
	if limit := cmp.Or(d.Size, schema.MaxSize); len(data) > limit-offset {
		return fault.TooLong("it runs %s past the %d of %s", fault.Count(offset+len(data)-limit, "byte"), limit, d.Path)
	}
	d.parts[0] = append(old, data[copy(old[offset:], data):]...)
	return nil
}
