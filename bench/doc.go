// Package bench measures simef as a whole. The scripts run and batch, beside this file,
// take every figure of docs/performance.md.
package bench
