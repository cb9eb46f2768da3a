package progress

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestNothingGoesToAFile(t *testing.T) {
	var out strings.Builder
	l := New(&out)
	l.Set("reading", 1, 2, "")
	l.Clear()
	assert.Empty(t, out.String())
}

func TestLine(t *testing.T) {
	var out strings.Builder
	now := time.Unix(1, 0)
	l := &Line{w: &out, columns: func() int { return 21 }, now: func() time.Time { return now }}
	drawn := func() string { defer out.Reset(); return out.String() }

	l.Set("reading", 1, 20, "3F00/7F10/6F3A")
	assert.Equal(t, "\rreading 1/20 3F00/7F", drawn(), "it is cut before the last column")
	l.Set("reading", 2, 20, "")
	assert.Empty(t, drawn(), "it is too soon")
	now = now.Add(interval)
	l.Set("reading", 3, 0, "")
	assert.Equal(t, "\rreading 3           ", drawn(), "it covers the longer line")
	l.Set("writing", 0, 1, "\x1b")
	assert.Equal(t, "\r"+`writing 0/1 \x1B`, drawn(), "another job shows at once")
	l.Clear()
	l.Clear()
	assert.Equal(t, "\r                \r", drawn())
}
