// Package fivegs holds the files of DF 5GS (TS 31.102 4.4.11): location information
// and security contexts, subscriber identity concealment, route selection policies,
// closed access groups and roaming. It also has the one file of DF SAIP.
package fivegs
