package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/simef/simef/apdu"
	"github.com/simef/simef/card"
	"github.com/simef/simef/card/trace"
	"github.com/simef/simef/fcp"
	"github.com/simef/simef/internal/fault"
	"github.com/simef/simef/internal/jsonx"
	"github.com/simef/simef/internal/readable"
	"github.com/simef/simef/internal/view"
	"github.com/simef/simef/schema"
)

func writeSteps(out io.Writer, steps []trace.Step, asJSON, hide bool) error {
	w := bufio.NewWriter(out) // its Flush reports any failure
	for i := range steps {
		s := &steps[i]
		details := stepDetails(s, asJSON, hide)
		if asJSON {
			_, _ = w.Write(append(stepJSON(s, details).Compact(), '\n'))
			continue
		}
		_, _ = fmt.Fprintf(w, "%5d  %s\n", s.Number, view.Escape(stepHeading(s)))
		if fields, ok := details.Get("fields"); ok {
			fields.Delete("size")
			details = fields
		}
		if len(details.Members) > 0 || details.IsScalar() {
			_ = view.Write(w, details, "         ")
		}
	}
	return w.Flush()
}

// stepHeading returns the command, its file and its outcome on one line.
func stepHeading(s *trace.Step) string {
	if s.Reset {
		return "reset"
	}
	c := s.Command
	words := []string{c.Name()}
	if channel := c.Class.Channel(); channel != 0 {
		words = []string{fmt.Sprintf("channel %d:", channel), c.Name()}
	}
	switch key, presentsKey := keyOf(c); {
	case presentsKey:
		words = append(words, key)
	case s.Guessed:
		words = append(words, "probably", placeOf(s.Path, s.Name, s.Record))
	case s.Path != "":
		words = append(words, placeOf(s.Path, s.Name, s.Record))
	case s.Target != nil && s.Target.File != 0:
		words = append(words, s.Target.File.String())
	case c.Instruction == apdu.InsSelect:
		words = append(words, fmt.Sprintf("%X", c.Data))
	case c.P1 != 0 || c.P2 != 0:
		words = append(words, fmt.Sprintf("(P1 %02X, P2 %02X)", c.P1, c.P2))
	}
	if s.Offset != 0 {
		words = append(words, fmt.Sprint("at offset ", s.Offset))
	}
	outcome := "no response"
	if status := s.Response.Status; status != 0 {
		outcome = fmt.Sprintf("%s (%s)", status, c.Meaning(status))
	}
	return strings.Join(words, " ") + ": " + outcome
}

// keyOf names the key of a PIN command.
func keyOf(c apdu.Command) (string, bool) {
	switch c.Instruction {
	case apdu.InsVerifyPIN, apdu.InsChangePIN, apdu.InsDisablePIN, apdu.InsEnablePIN, apdu.InsUnblockPIN:
		if c.Class == apdu.ClassGSM {
			return fmt.Sprintf("number %d", max(c.P2, 1)), true
		}
		return fcp.KeyReference(c.P2).Name(), true
	}
	return "", false
}

// stepDetails returns what the data of a step means. Data is shown as bytes only where it
// is known to hold no secret.
func stepDetails(s *trace.Step, asJSON, hide bool) jsonx.Node {
	n, c := jsonx.NewObject(), s.Command
	setBytes := func(key string, b []byte, secret bool) {
		if len(b) > 0 && secret && hide {
			n.Set(key, jsonx.NewString(jsonx.Hidden))
		} else if len(b) > 0 {
			n.Set(key, jsonx.NewString(schema.Bytes(b).String()))
		}
	}
	_, presentsKey := keyOf(c)
	switch {
	case s.Reset:
		setBytes("atr", s.ATR, false)
	case presentsKey:
		if len(c.Data) > 0 {
			n.Set("key", jsonx.NewString(jsonx.Hidden))
		}
	case s.FCP != nil:
		n.Set("fcp", jsonx.NewString(describeFCP(s.FCP.Info())))
	case len(s.Contents) > 0 || len(s.Found) > 0:
		v, err := s.Decode()
		var fields jsonx.Node
		if err == nil && asJSON {
			fields, err = treeOf(v, hide)
		} else if err == nil {
			fields, err = readable.Tree(v, readable.Options{ShowSecrets: !hide})
		}
		if err == nil {
			n.Set("fields", fields)
			break
		}
		if !errors.Is(err, trace.ErrNoContents) && !errors.Is(err, card.ErrUnknownFile) && (!hide || !s.Secret) {
			n.Set("malformed", jsonx.NewString(err.Error()))
		}
		if c.Instruction == apdu.InsSearchRecord {
			setBytes("pattern", s.Contents, s.Secret)
		} else {
			setBytes("hex", s.Contents, s.Secret)
		}
		if len(s.Found) > 0 {
			n.Set("records", jsonx.NewString(ranges(s.Found)))
		}
	case c.Instruction == apdu.InsManageChannel && len(s.Response.Data) == 1:
		n.Set("opened", jsonx.NewInt(int64(s.Response.Data[0])))
	case c.Instruction == apdu.InsSelect || c.Instruction == apdu.InsStatus:
		setBytes("response", s.Response.Data, false)
	default:
		setBytes("data", c.Data, c.Instruction != apdu.InsTerminalProfile && c.Instruction != apdu.InsTerminalCapability)
		setBytes("response", s.Response.Data, true)
	}
	return n
}

func describeFCP(info fcp.Info) string {
	facts := []string{string(info.Structure), fault.Count(info.Size, "byte")}
	switch {
	case len(info.AID) > 0:
		facts = []string{"application " + info.AID.String()}
	case info.Directory:
		facts = []string{"directory"}
	case info.Structure.HasRecords():
		facts[1] = fault.Count(info.RecordCount, "record") + " of " + fault.Count(info.RecordLength, "byte")
	}
	if info.SFI.IsFixed() {
		facts = append(facts, fmt.Sprintf("SFI %02X", uint8(info.SFI)))
	}
	if info.Deactivated {
		facts = append(facts, "deactivated")
	}
	return strings.Join(facts, ", ")
}

// ranges writes numbers with their runs folded: "1-3, 7".
func ranges(numbers []int) string {
	var parts []string
	for len(numbers) > 0 {
		n := 1
		for n < len(numbers) && numbers[n] == numbers[0]+n {
			n++
		}
		part := fmt.Sprint(numbers[0])
		if n > 1 {
			part += fmt.Sprint("-", numbers[n-1])
		}
		parts, numbers = append(parts, part), numbers[n:]
	}
	return strings.Join(parts, ", ")
}

// stepJSON returns a step as an object, without the members that would be empty.
func stepJSON(s *trace.Step, details jsonx.Node) jsonx.Node {
	n, c := jsonx.NewObject(), s.Command
	text := func(key, value string) {
		if value != "" {
			n.Set(key, jsonx.NewString(value))
		}
	}
	number := func(key string, value int) {
		if value != 0 {
			n.Set(key, jsonx.NewInt(int64(value)))
		}
	}
	number("number", s.Number)
	if s.Reset {
		text("command", "reset")
	} else {
		text("command", c.Name())
		text("header", fmt.Sprintf("%02X%02X%02X%02X", byte(c.Class), byte(c.Instruction), c.P1, c.P2))
		n.Set("channel", jsonx.NewInt(int64(c.Class.Channel())))
	}
	text("path", s.Path)
	text("name", s.Name)
	if s.Guessed {
		n.Set("guessed", jsonx.NewBool(true))
	}
	number("record", s.Record)
	number("offset", s.Offset)
	if status := s.Response.Status; status != 0 {
		text("status", status.String())
		text("meaning", c.Meaning(status))
	}
	n.Members = append(n.Members, details.Members...)
	if s.FCP != nil {
		if tree, err := jsonx.Tree(s.FCP, false); err == nil {
			n.Set("fcp", tree)
		}
	}
	return n
}
