// Package bench measures simef against peers and against codecs written without
// its generator. It is a module of its own, so that the peers are no dependency of
// simef. The script run, beside this file, takes every figure.
package bench
