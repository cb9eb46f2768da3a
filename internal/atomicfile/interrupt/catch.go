package interrupt

import (
	"context"
	"os"
	"os/signal"

	"github.com/simef/simef/internal/atomicfile"
)

// Catch makes a signal that would end the process cancel a context, so that work can
// stop where that is safe. The signal then takes effect in release. A second signal
// takes effect at once, as with [Guard].
func Catch() (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancel(context.Background())
	signals, done := make(chan os.Signal, 2), make(chan struct{})
	notify(signals)
	go func() {
		first, caught := <-signals
		cancel()
		if caught {
			<-signals
			atomicfile.Halt()
			die(first)
		}
		close(done)
	}()
	return ctx, func() {
		signal.Stop(signals)
		close(signals)
		<-done
	}
}
