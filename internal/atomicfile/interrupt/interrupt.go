// Package interrupt keeps Ctrl-C from leaving a temporary file, which may hold keys.
// It is apart from atomicfile because signals are a program's business, not a library's.
package interrupt

import (
	"os"
	"os/signal"
	"time"

	"github.com/simef/simef/internal/atomicfile"
)

// Guard makes a signal that would end the process wait until no save has a temporary
// file. It does so until release is called. A program that catches these signals itself,
// and lets its saves finish, needs no guard.
func Guard() (release func()) {
	signals, done := make(chan os.Signal, 1), make(chan struct{})
	notify(signals)
	go func() {
		if s, ok := <-signals; ok {
			atomicfile.Halt()
			die(s)
		}
		close(done)
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
		<-done
	}
}

func notify(signals chan<- os.Signal) {
	for _, s := range endings() {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
}

// die ends the process by the signal itself where it can, so that a shell stops its loop.
func die(s os.Signal) {
	signal.Reset(s)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil {
		time.Sleep(time.Second)
	}
	os.Exit(130)
}
