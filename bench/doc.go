// Package bench measures simef, alone and against peers.
// It is a module of its own, so that the peers are no dependency of
// simef. The script run, beside this file, takes every figure.
package bench
