// Package multimedia holds the files of DF MULTIMEDIA, which stores multimedia
// messages (TS 31.102 4.6.3). [MML] lists the messages and [MMDF] holds them.
package multimedia
