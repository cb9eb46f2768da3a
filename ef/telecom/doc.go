// Package telecom holds the files that only a SIM keeps in DF TELECOM, 3F00/7F10
// (TS 51.011 10.5). Their services are those of EF SST in DF GSM.
//
// Package ef has the files that TS 31.102 also puts there, such as [ef.TelecomADN],
// [ef.TelecomEXT1] and [ef.ECCP]. Each type here except [CCP] has the same fields as a
// USIM file, so you can convert one to the other, as in ef.ADN(lnd).
package telecom
