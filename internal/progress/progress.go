// Package progress shows how far a long job has come, on one line of a terminal that
// it draws again and again. It writes nothing to a file or a pipe.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/simef/simef/internal/view"
)

// interval is the least time between two drawings for one job.
const interval = 100 * time.Millisecond

// A Line is a line of progress. It is safe for concurrent use.
type Line struct {
	w       io.Writer
	columns func() int // nil if w is not a terminal
	now     func() time.Time

	mu      sync.Mutex
	job     string
	drawnAt time.Time
	drawn   int // the columns that the line takes now
}

// New returns a line that is drawn on w, if that is a terminal.
func New(w io.Writer) *Line {
	l := &Line{w: w, now: time.Now}
	if f, ok := w.(*os.File); ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" {
		l.columns = func() int {
			if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
				return width
			}
			return 80
		}
	}
	return l
}

// Set shows a line such as "reading 12/340 USIM/6F07". A total of 0 is unknown, and the
// detail may be empty. It is cheap enough to call for every item.
func (l *Line) Set(job string, done, total int, detail string) {
	if l.columns == nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	now := l.now()
	if job == l.job && now.Sub(l.drawnAt) < interval {
		return
	}
	count := fmt.Sprint(done)
	if total > 0 {
		count += fmt.Sprint("/", total)
	}
	text := []rune(view.Escape(strings.TrimSpace(job + " " + count + " " + detail)))
	text = text[:min(len(text), l.columns()-1)] // a full line would wrap
	// Spaces erase the rest, since an old Windows console has no escape sequences.
	_, _ = fmt.Fprintf(l.w, "\r%-*s", min(l.drawn, l.columns()-1), string(text))
	l.job, l.drawnAt, l.drawn = job, now, len(text)
}

// Clear erases the line. Call it before anything else is printed, and when the job ends.
func (l *Line) Clear() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.drawn > 0 {
		_, _ = fmt.Fprintf(l.w, "\r%*s\r", l.drawn, "")
	}
	l.drawnAt, l.drawn = time.Time{}, 0
}
