// Package manualtest has no code. Its tests run the commands and programs of the
// README and the guide, and follow the links of every page.
package manualtest
