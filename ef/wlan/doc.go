// Package wlan holds the files of DF WLAN, for interworking WLAN (I-WLAN) access
// (TS 31.102 4.4.5).
package wlan
