package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/simef/simef/internal/input"
	"github.com/simef/simef/internal/jsonx"
)

const linesHelp = `Where the issuer chose a file's
identifier, an earlier line of EF PBR tells its type, or else give "name", such as "ADN".
Other keys pass through, and a bad line does not stop the rest.`

const streamBuffer = 64 << 10

// convertLines writes one line for each line of the input, changed by convert. An
// error of convert becomes the line's "error", which errReported leaves as it is.
func (a *app) convertLines(args []string, convert func(*line) error) error {
	if len(args) > 1 {
		return usagef("--lines takes one input at most, and no FILE: each line has its own path")
	}
	source, err := a.open(append(args, "-")[0])
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()

	out := bufio.NewWriterSize(a.stdout, streamBuffer)
	in := input.NewScanner(bufio.NewReaderSize(flushingReader{source, out}, streamBuffer))
	var l line
	failed, first := 0, ""
	for in.Scan() {
		text, err := in.Line()
		l.reset(in.Number())
		result := out.AvailableBuffer()
		if err != nil || len(bytes.TrimSpace(text)) > 0 {
			if message := l.convert(text, err, convert); message != "" {
				if failed++; failed == 1 {
					first = fmt.Sprintf("line %d: %.300s", l.number, message)
				}
			}
			result = l.appendTo(result)
		}
		if _, err := out.Write(append(result, '\n')); err != nil {
			return err
		}
	}
	switch err := out.Flush(); {
	case err != nil:
		return err
	case in.Err() != nil:
		return fmt.Errorf("line %d: %w", in.Number()+1, in.Err())
	case failed > 0:
		return fmt.Errorf(`%d of %d lines came out with "error"; the first is %s`, failed, in.Number(), first)
	default:
		return nil
	}
}

// convert fills l from text, unless reading that failed, and returns its "error".
func (l *line) convert(text []byte, err error, convert func(*line) error) string {
	if err == nil {
		err = l.parse(text)
	}
	if err != nil {
		err = fmt.Errorf("not a line of JSON Lines: %w", err)
	} else if err = convert(l); err == nil {
		l.remove("error")
		return ""
	}
	if errors.Is(err, errReported) {
		earlier, _ := l.object.Get("error")
		return earlier.Text
	}
	l.set("error", jsonx.NewString(err.Error()))
	return err.Error()
}

// flushingReader flushes out before each read, which may have to wait.
type flushingReader struct {
	source io.Reader
	out    *bufio.Writer
}

func (r flushingReader) Read(p []byte) (int, error) {
	if err := r.out.Flush(); err != nil {
		return 0, err
	}
	return r.source.Read(p)
}
