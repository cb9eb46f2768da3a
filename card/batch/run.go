package batch

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/simef/simef/internal/atomicfile"
	"github.com/simef/simef/internal/fault"
)

// A Result says what became of one row.
type Result struct {
	Line  int    // of the CSV file, from 1
	ICCID string // empty if the row has no valid one
	Path  string // of the file; empty if the row failed
	// Existed says that the file was already there with the same contents, as it is when a
	// run is repeated.
	Existed bool
	// Err is why the row gave no file. It never quotes a key.
	Err error
}

// A Note is something that the user of a batch should know, and that stops no row. Its
// words may change between versions.
type Note struct {
	// Line is the first row that it applies to. It is 0 for the sheet or the template as a whole.
	Line int
	// Warning says that the cards may not be what the user wants.
	Warning bool
	Text    string
}

// A Reporter hears of a run as it goes, in the order of the rows and on the goroutine that
// called [Batch.Run]. Either function may be nil.
type Reporter struct {
	Note   func(Note) // called once for each text
	Result func(Result)
}

// A Summary counts the rows of a run.
type Summary struct {
	Made, Existed, Failed int
}

// Rows returns the number of rows.
func (s Summary) Rows() int { return s.Made + s.Existed + s.Failed }

// Run reads rows as CSV, and saves one checked result for each in a directory, which it
// creates if need be. A bad row is counted in [Summary.Failed], and the rest are made.
//
// Each file is whole or absent, and for its owner only. None is ever overwritten: one that
// already has the right contents counts as done, so a run that was cut off can be repeated.
//
// An error means that the run stopped early: the header is unusable, a later one has other
// columns, there are no rows, the rows cannot be read, a file cannot be saved, or ctx is done.
// Every file that was made has been reported, and is on the disk when Run returns. Cancelling
// ctx does not interrupt a read of rows.
func (b *Batch) Run(ctx context.Context, rows io.Reader, directory string, report Reporter) (Summary, error) {
	if b.baseline == nil {
		return Summary{}, fault.Invalid("cannot run a batch that New did not make")
	}
	started := time.Now()
	j, err := b.start(rows, report)
	if err != nil {
		return Summary{}, err
	}
	first, err := j.nextTask()
	if errors.Is(err, io.EOF) {
		err = fault.Invalid("no rows follow the header")
	}
	if err != nil {
		return Summary{}, err
	}
	if err := os.MkdirAll(directory, 0o700); err != nil {
		return Summary{}, err
	}
	summary, err := j.run(ctx, first, directory)
	atomicfile.RemoveLeftovers(directory, started)
	return summary, cmp.Or(err, atomicfile.SyncAll(directory))
}

// A chunk is the rows that a worker takes at once, since handing over each one costs too much.
type chunk struct {
	tasks []task
	done  chan struct{}
}

const chunkRows = 32

// run makes the rows from first on. It keeps two chunks ahead for each worker, and no more.
func (j *job) run(ctx context.Context, first task, directory string) (summary Summary, err error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	ahead := 2 * j.options.Workers
	work, pending := make(chan *chunk, ahead), make(chan *chunk, ahead)
	var workers sync.WaitGroup
	for range j.options.Workers {
		workers.Go(func() { j.work(ctx, stop, work, directory) })
	}
	defer workers.Wait()
	defer close(work)

	for tasks := []task{first}; err == nil && ctx.Err() == nil; tasks = nil {
		c := &chunk{done: make(chan struct{})}
		c.tasks, err = j.fill(tasks)
		if len(pending) == ahead {
			j.finish(<-pending, &summary)
		}
		pending <- c
		work <- c
	}
	for len(pending) > 0 {
		j.finish(<-pending, &summary)
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return summary, cmp.Or(context.Cause(ctx), err)
}

// fill reads rows until there are enough for a chunk.
func (j *job) fill(tasks []task) ([]task, error) {
	tasks = append(make([]task, 0, chunkRows), tasks...)
	for len(tasks) < chunkRows {
		t, err := j.nextTask()
		if err != nil {
			return tasks, err
		}
		tasks = append(tasks, t)
	}
	return tasks, nil
}

// work makes and saves the rows of each chunk. It stops the run if a file cannot be saved,
// since the next one could not be either.
func (j *job) work(ctx context.Context, stop func(error), chunks <-chan *chunk, directory string) {
	var out bytes.Buffer
	for c := range chunks {
		for i := range c.tasks {
			t := &c.tasks[i]
			if t.Err != nil || ctx.Err() != nil {
				continue
			}
			out.Reset()
			if t.Err = j.render(&out, t); t.Err == nil {
				if err := t.save(filepath.Join(directory, t.ICCID+j.options.Form.extension()), out.Bytes()); err != nil {
					stop(err)
				}
			}
		}
		close(c.done)
	}
}

// render appends the result of a task to out.
func (j *job) render(out *bytes.Buffer, t *task) error {
	d, err := j.personalise(t.values)
	if err == nil {
		err = j.write(out, d)
	}
	if err == nil {
		t.notes = append(t.notes, d.notes...)
	}
	return err
}

// save creates the task's file. A name that is taken fails only the task.
func (t *task) save(path string, data []byte) error {
	if t.Existed = atomicfile.Holds(path, data); t.Existed {
		t.Path = path
		return nil
	}
	switch err := atomicfile.Create(path, data); {
	case err == nil:
		t.Path = path
	case !errors.Is(err, fs.ErrExist):
		return err
	default:
		t.Err = fmt.Errorf("%s: %w with other contents; remove it, or use another directory", path, fs.ErrExist)
	}
	return nil
}

// finish waits for a chunk, and reports its rows.
func (j *job) finish(c *chunk, summary *Summary) {
	<-c.done
	for _, t := range c.tasks {
		switch {
		case t.Err != nil:
			summary.Failed++
		case t.Existed:
			summary.Existed++
		case t.Path != "":
			summary.Made++
		default:
			continue // the run stopped before it
		}
		for _, n := range t.notes {
			n.Line = t.Line
			j.note(n)
		}
		if j.report.Result != nil {
			j.report.Result(t.Result)
		}
	}
}
