// Package gsm holds the files of a SIM's DF GSM, 3F00/7F20, and of its directories
// SoLSA and MExE (TS 51.011 10.3 and 10.4).
//
// A file that has the layout of a USIM file has the same fields as that file's type, so
// you can convert one to the other, as in ef.IMSI(imsi). In the descriptors here, PIN
// and PIN2 stand for CHV1 and CHV2, and Deactivate and Activate for INVALIDATE and
// REHABILITATE.
package gsm
