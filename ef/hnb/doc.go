// Package hnb holds the files of DF HNB: closed subscriber groups (CSGs) and the
// names of home base stations (TS 31.102 4.4.6).
package hnb
