package saip

// The files of the templates (annex A of the package specification), in the order of
// their members. Each row is a [member]: identifier, type, records, size, access rule,
// SFI and default contents. A later version of a template adds rows at the end.

var mfFiles = [...]member{
	{0x3F00, df, 0, 0, 14, 0, ""},        // MF
	{0x2F05, tr, 0, 2, 1, 0x05, "FF..."}, // PL
	{0x2FE2, tr, 0, 10, 11, 0, ""},       // ICCID
	{0x2F00, lf, 0, 0, 10, 0x1E, ""},     // DIR
	{0x2F06, lf, 0, 0, 10, 0, ""},        // ARR
	{0x2F08, tr, 0, 5, 10, 0x08, ""},     // UMPC
}

var cdFiles = [...]member{
	{0x7F11, df, 0, 0, 14, 0, ""}, // DF CD
	{0x6F01, tr, 0, 0, 2, 0, ""},  // LAUNCHPAD
	{0x6F40, tr, 0, 0, 2, 0, ""},  // ICON
}

var telecomFiles = [...]member{
	{0x7F10, df, 0, 0, 14, 0, ""},        // DF TELECOM
	{0x6F06, lf, 0, 0, 10, 0, ""},        // ARR
	{0x6F53, lf, 0, 0, 3, 0, ""},         // RMA
	{0x6F54, tr, 0, 22, 3, 0, ""},        // SUME
	{0x6FE0, lf, 50, 24, 9, 0, "FF..."},  // ICE-DN
	{0x6FE1, lf, 0, 0, 9, 0, "FF..."},    // ICE-FF
	{0x6FE5, lf, 0, 0, 5, 0, ""},         // PSISMSC
	{0x5F50, df, 0, 0, 14, 0, ""},        // DF GRAPHICS
	{0x4F20, lf, 0, 0, 2, 0, "00FF..."},  // IMG
	{0x4F40, tr, 0, 0, 2, 0, "FF..."},    // IIDF
	{0x4F21, bt, 0, 0, 9, 0, ""},         // ICE-GRAPHICS
	{0x4F01, tr, 0, 0, 10, 0, ""},        // LAUNCH-SCWS
	{0x4F80, tr, 0, 0, 10, 0, ""},        // ICON
	{0x5F3A, df, 0, 0, 14, 0, ""},        // DF PHONEBOOK
	{0x4F30, lf, 0, 0, 2, 0, ""},         // PBR
	{0x4F38, lf, 0, 13, 5, 0, "00FF..."}, // EXT1
	{0x4F40, lf, 0, 0, 5, 0, "FF..."},    // AAS
	{0x4F48, lf, 0, 0, 5, 0, "FF..."},    // GAS
	{0x4F22, tr, 0, 4, 5, 0, "00000000"}, // PSC
	{0x4F23, tr, 0, 2, 5, 0, "0000"},     // CC
	{0x4F24, tr, 0, 2, 5, 0, "0000"},     // PUID
	{0x4F50, lf, 0, 0, 5, 0, "FF..."},    // IAP
	{0x4F58, lf, 0, 0, 5, 0, "FF..."},    // ADN
	{0x4F60, lf, 0, 2, 5, 0, "00..."},    // PBC
	{0x4F68, lf, 0, 0, 5, 0, "FF..."},    // ANR
	{0x4F70, lf, 0, 0, 5, 0, ""},         // PURI
	{0x4F78, lf, 0, 0, 5, 0, "FF..."},    // EMAIL
	{0x4F80, lf, 0, 0, 5, 0, "FF..."},    // SNE
	{0x4F88, lf, 0, 2, 5, 0, "0000"},     // UID
	{0x4F90, lf, 0, 0, 5, 0, "00..."},    // GRP
	{0x4F98, lf, 0, 0, 5, 0, "FF..."},    // CCP1
	{0x5F3B, df, 0, 0, 14, 0, ""},        // DF MULTIMEDIA
	{0x4F47, bt, 0, 0, 5, 0, ""},         // MML
	{0x4F48, bt, 0, 0, 5, 0, ""},         // MMDF
	{0x5F3C, df, 0, 0, 14, 0, ""},        // DF MMSS
	{0x4F20, tr, 0, 0, 2, 0x01, ""},      // MLPL
	{0x4F21, tr, 0, 0, 2, 0x02, ""},      // MSPL
	{0x4F22, tr, 0, 1, 2, 0x03, ""},      // MMSSMODE
	{0x5F3D, df, 0, 0, 14, 0, ""},        // DF MCS
	{0x4F01, tr, 0, 0, 2, 0x01, ""},      // MST
	{0x4F02, bt, 0, 0, 2, 0x02, ""},      // MCS-CONFIG
	{0x5F3E, df, 0, 0, 14, 0, ""},        // DF V2X
	{0x4F01, tr, 0, 0, 2, 0x01, ""},      // VST
	{0x4F02, bt, 0, 0, 2, 0x02, ""},      // V2X-CONFIG
	{0x4F03, tr, 0, 0, 2, 0, ""},         // V2XP-PC5
	{0x4F04, tr, 0, 0, 2, 0, ""},         // V2XP-UU
}

var usimFiles = [...]member{
	{0, df, 0, 0, 14, 0, ""},                                             // ADF USIM
	{0x6F07, tr, 0, 9, 2, 0x07, ""},                                      // IMSI
	{0x6F06, lf, 0, 0, 10, 0x17, ""},                                     // ARR
	{0x6F08, tr, 0, 33, 5, 0x08, "07FF..."},                              // KEYS
	{0x6F09, tr, 0, 33, 5, 0x09, "07FF..."},                              // KEYSPS
	{0x6F31, tr, 0, 1, 2, 0x12, "0A"},                                    // HPPLMN
	{0x6F38, tr, 0, 14, 2, 0x04, ""},                                     // UST
	{0x6F3B, lf, 20, 26, 8, 0, "FF..."},                                  // FDN
	{0x6F3C, lf, 10, 176, 5, 0, "00FF..."},                               // SMS
	{0x6F42, lf, 1, 38, 5, 0, "FF..."},                                   // SMSP
	{0x6F43, tr, 0, 2, 5, 0, "FFFF"},                                     // SMSS
	{0x6F46, tr, 0, 17, 10, 0, ""},                                       // SPN
	{0x6F56, tr, 0, 1, 8, 0x05, ""},                                      // EST
	{0x6F5B, tr, 0, 6, 5, 0x0F, "F00000F00000"},                          // START-HFN
	{0x6F5C, tr, 0, 3, 2, 0x10, "FFFFFF"},                                // THRESHOLD
	{0x6F73, tr, 0, 14, 5, 0x0C, "FFFFFFFFFFFFFFFFFFFF0000FF01"},         // PSLOCI
	{0x6F78, tr, 0, 2, 2, 0x06, ""},                                      // ACC
	{0x6F7B, tr, 0, 12, 5, 0x0D, "FF..."},                                // FPLMN
	{0x6F7E, tr, 0, 11, 5, 0x0B, "FFFFFFFFFFFFFF0000FF01"},               // LOCI
	{0x6FAD, tr, 0, 4, 10, 0x03, "00000002"},                             // AD
	{0x6FB7, lf, 1, 4, 10, 0x01, ""},                                     // ECC
	{0x6FC4, tr, 0, 128, 5, 0, "FF..."},                                  // NETPAR
	{0x6FE3, tr, 0, 18, 5, 0x1E, "FFFFFFFFFFFFFFFFFFFFFFFFFFFFFF000001"}, // EPSLOCI
	{0x6FE4, lf, 1, 80, 5, 0x18, "FF..."},                                // EPSNSC
}

var optionalUSIMFiles = [...]member{
	{0x6F05, tr, 0, 6, 1, 0x02, "FF..."},        // LI
	{0x6F37, tr, 0, 3, 5, 0, "000000"},          // ACMAX
	{0x6F39, cy, 1, 3, 7, 0, "000000"},          // ACM
	{0x6F3E, tr, 0, 8, 2, 0, ""},                // GID1
	{0x6F3F, tr, 0, 8, 2, 0, ""},                // GID2
	{0x6F40, lf, 1, 24, 2, 0, "FF..."},          // MSISDN
	{0x6F41, tr, 0, 5, 5, 0, "FFFFFF0000"},      // PUCT
	{0x6F45, tr, 0, 10, 5, 0, "FF..."},          // CBMI
	{0x6F48, tr, 0, 10, 2, 0x0E, "FF..."},       // CBMID
	{0x6F49, lf, 10, 24, 2, 0, "FF..."},         // SDN
	{0x6F4B, lf, 10, 13, 8, 0, "00FF..."},       // EXT2
	{0x6F4C, lf, 10, 13, 2, 0, "00FF..."},       // EXT3
	{0x6F50, tr, 0, 20, 5, 0, "FF..."},          // CBMIR
	{0x6F60, tr, 0, 40, 5, 0x0A, "FFFFFF0000*"}, // PLMNWACT
	{0x6F61, tr, 0, 40, 2, 0x11, "FFFFFF0000*"}, // OPLMNWACT
	{0x6F62, tr, 0, 5, 2, 0x13, "FFFFFF0000*"},  // HPLMNWACT
	{0x6F2C, tr, 0, 16, 5, 0, "FF..."},          // DCK
	{0x6F32, tr, 0, 30, 2, 0, "FF..."},          // CNL
	{0x6F47, lf, 10, 30, 5, 0, "00FF..."},       // SMSR
	{0x6F4D, lf, 10, 25, 8, 0, "FF..."},         // BDN
	{0x6F4E, lf, 10, 13, 5, 0, "00FF..."},       // EXT5
	{0x6F4F, lf, 5, 15, 5, 0x16, "FF..."},       // CCP2
	{0x6F55, lf, 10, 13, 8, 0, "00FF..."},       // EXT4
	{0x6F57, tr, 0, 101, 8, 0, "00FF..."},       // ACL
	{0x6F58, lf, 10, 11, 2, 0, "FF..."},         // CMI
	{0x6F80, cy, 20, 38, 5, 0x14, "FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF0000000001FFFF"}, // ICI
	{0x6F81, cy, 20, 37, 5, 0x15, "FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF00000001FFFF"},   // OCI
	{0x6F82, cy, 1, 3, 7, 0, "000000"},       // ICT
	{0x6F83, cy, 1, 3, 7, 0, "000000"},       // OCT
	{0x6FB1, tr, 0, 20, 2, 0, ""},            // VGCS
	{0x6FB2, tr, 0, 7, 5, 0, ""},             // VGCSS
	{0x6FB3, tr, 0, 20, 2, 0, ""},            // VBS
	{0x6FB4, tr, 0, 7, 5, 0, ""},             // VBSS
	{0x6FB5, tr, 0, 2, 2, 0, ""},             // EMLPP
	{0x6FB6, tr, 0, 1, 5, 0, "00"},           // AAEM
	{0x6FC3, tr, 0, 4, 5, 0, "FF..."},        // HIDDENKEY
	{0x6FC5, lf, 10, 16, 10, 0x19, ""},       // PNN
	{0x6FC6, lf, 5, 8, 10, 0x1A, ""},         // OPL
	{0x6FC7, lf, 3, 24, 5, 0, ""},            // MBDN
	{0x6FC8, lf, 10, 13, 5, 0, "00FF..."},    // EXT6
	{0x6FC9, lf, 10, 5, 5, 0, ""},            // MBI
	{0x6FCA, lf, 10, 6, 5, 0, "00..."},       // MWIS
	{0x6FCB, lf, 10, 16, 5, 0, "0100FF..."},  // CFIS
	{0x6FCC, lf, 10, 13, 5, 0, "00FF..."},    // EXT7
	{0x6FCD, tr, 0, 17, 2, 0x1B, ""},         // SPDI
	{0x6FCE, lf, 10, 6, 5, 0, "000000FF..."}, // MMSN
	{0x6FCF, lf, 10, 13, 5, 0, "00FF..."},    // EXT8
	{0x6FD0, tr, 0, 100, 2, 0, "FF..."},      // MMSICP
	{0x6FD1, lf, 0, 0, 5, 0, "FF..."},        // MMSUP
	{0x6FD2, tr, 0, 100, 5, 0, "FF..."},      // MMSUCP
	{0x6FD3, lf, 5, 11, 2, 0, "FF..."},       // NIA
	{0x6FD4, tr, 0, 0, 2, 0, "00..."},        // VGCSCA
	{0x6FD5, tr, 0, 0, 2, 0, "00..."},        // VBSCA
	{0x6FD6, tr, 0, 0, 5, 0, "FF..."},        // GBABP
	{0x6FD7, lf, 0, 0, 2, 0, "FF..."},        // MSK
	{0x6FD8, lf, 0, 0, 2, 0, "FF..."},        // MUK
	{0x6FD9, tr, 0, 15, 2, 0x1D, "FF..."},    // EHPLMN
	{0x6FDA, lf, 0, 0, 2, 0, "FF..."},        // GBANL
	{0x6FDB, tr, 0, 1, 2, 0, "00"},           // EHPLMNPI
	{0x6FDC, tr, 0, 1, 2, 0, "00"},           // LRPLMNSI
	{0x6FDD, lf, 0, 0, 2, 0, "FF..."},        // NAFKCA
	{0x6FDE, tr, 0, 0, 10, 0, "00FF..."},     // SPNI
	{0x6FDF, lf, 0, 0, 10, 0, "00FF..."},     // PNNI
	{0x6FE2, lf, 0, 0, 2, 0, ""},             // NCP-IP
	{0x6FE6, tr, 0, 30, 10, 0, "801E60C01E900080040000000000000000F0000000004000000000000080"}, // UFC
	{0x6FE8, tr, 0, 18, 2, 0, ""},      // NASCONFIG
	{0x6FE7, lf, 0, 0, 2, 0, ""},       // UICCIARI
	{0x6FEC, tr, 0, 0, 10, 0, ""},      // PWS
	{0x6FED, lf, 0, 0, 8, 0, "FF..."},  // FDNURI
	{0x6FEE, lf, 0, 0, 8, 0, "FF..."},  // BDNURI
	{0x6FEF, lf, 0, 0, 2, 0, "FF..."},  // SDNURI
	{0x6FF0, lf, 0, 0, 3, 0, "FF..."},  // IAL
	{0x6FF1, cy, 0, 4, 10, 0, "FF..."}, // IPS
	{0x6FF2, lf, 0, 0, 3, 0, "FF..."},  // IPD
	{0x6FF3, tr, 0, 0, 2, 0, ""},       // EPDGID
	{0x6FF4, tr, 0, 0, 2, 0, ""},       // EPDGSELECTION
	{0x6FF5, tr, 0, 0, 2, 0, ""},       // EPDGIDEM
	{0x6FF6, tr, 0, 0, 2, 0, ""},       // EPDGSELECTIONEM
	{0x6FF7, tr, 0, 1, 2, 0, "00"},     // FROMPREFERRED
	{0x6FF8, bt, 0, 0, 2, 0, ""},       // IMSCONFIGDATA
	{0x6FF9, tr, 0, 4, 2, 0, ""},       // 3GPPPSDATAOFF
	{0x6FFA, lf, 0, 0, 2, 0, ""},       // 3GPPPSDATAOFFSERVICELIST
	{0x6FFC, bt, 0, 0, 2, 0, ""},       // XCAPCONFIGDATA
	{0x6FFD, tr, 0, 0, 10, 0, ""},      // EARFCNLIST
	{0x6FFE, bt, 0, 0, 2, 0, ""},       // MUDMIDCONFIGDATA
	{0x6F01, tr, 0, 1, 3, 0, ""},       // EAKA
}

var phonebookFiles = [...]member{
	{0x5F3A, df, 0, 0, 14, 0, ""},        // DF PHONEBOOK
	{0x4F30, lf, 0, 0, 2, 0, ""},         // PBR
	{0x4F38, lf, 0, 13, 5, 0, "00FF..."}, // EXT1
	{0x4F40, lf, 0, 0, 5, 0, "FF..."},    // AAS
	{0x4F48, lf, 0, 0, 5, 0, "FF..."},    // GAS
	{0x4F22, tr, 0, 4, 5, 0, "00000000"}, // PSC
	{0x4F23, tr, 0, 2, 5, 0, "0000"},     // CC
	{0x4F24, tr, 0, 2, 5, 0, "0000"},     // PUID
	{0x4F50, lf, 0, 0, 5, 0, "FF..."},    // IAP
	{0x4F58, lf, 0, 0, 5, 0, "FF..."},    // ADN
	{0x4F60, lf, 0, 2, 5, 0, "00..."},    // PBC
	{0x4F68, lf, 0, 0, 5, 0, "FF..."},    // ANR
	{0x4F70, lf, 0, 0, 5, 0, ""},         // PURI
	{0x4F78, lf, 0, 0, 5, 0, "FF..."},    // EMAIL
	{0x4F80, lf, 0, 0, 5, 0, "FF..."},    // SNE
	{0x4F88, lf, 0, 2, 5, 0, "0000"},     // UID
	{0x4F90, lf, 0, 0, 5, 0, "00..."},    // GRP
	{0x4F98, lf, 0, 0, 5, 0, "FF..."},    // CCP1
}

var gsmAccessFiles = [...]member{
	{0x5F3B, df, 0, 0, 14, 0, ""},                     // DF GSM-ACCESS
	{0x4F20, tr, 0, 9, 5, 0x01, "FFFFFFFFFFFFFFFF07"}, // KC
	{0x4F52, tr, 0, 9, 5, 0x02, "FFFFFFFFFFFFFFFF07"}, // KCGPRS
	{0x4F63, tr, 0, 10, 5, 0, "FF..."},                // CPBCCH
	{0x4F64, tr, 0, 1, 2, 0, "00"},                    // INVSCAN
}

var isimFiles = [...]member{
	{0, df, 0, 0, 14, 0, ""},               // ADF ISIM
	{0x6F02, tr, 0, 0, 2, 0x02, ""},        // IMPI
	{0x6F04, lf, 1, 0, 2, 0x04, ""},        // IMPU
	{0x6F03, tr, 0, 0, 2, 0x05, ""},        // DOMAIN
	{0x6F07, tr, 0, 14, 2, 0x07, ""},       // IST
	{0x6FAD, tr, 0, 3, 10, 0x03, "000000"}, // AD
	{0x6F06, lf, 0, 0, 10, 0x06, ""},       // ARR
}

var optionalISIMFiles = [...]member{
	{0x6F09, lf, 1, 0, 2, 0, ""},           // PCSCF
	{0x6F3C, lf, 10, 176, 5, 0, "00FF..."}, // SMS
	{0x6F42, lf, 1, 38, 5, 0, "FF..."},     // SMSP
	{0x6F43, tr, 0, 2, 5, 0, "FFFF"},       // SMSS
	{0x6F47, lf, 10, 30, 5, 0, "00FF..."},  // SMSR
	{0x6FD5, tr, 0, 0, 5, 0, "FF..."},      // GBABP
	{0x6FD7, lf, 0, 0, 2, 0, "FF..."},      // GBANL
	{0x6FDD, lf, 0, 0, 2, 0, "FF..."},      // NAFKCA
	{0x6FE7, lf, 0, 0, 2, 0, ""},           // UICCIARI
	{0x6FF7, tr, 0, 1, 2, 0, "00"},         // FROMPREFERRED
	{0x6FF8, bt, 0, 0, 2, 0, ""},           // IMSCONFIGDATA
	{0x6FFC, bt, 0, 0, 2, 0, ""},           // XCAPCONFIGDATA
	{0x6FFA, lf, 0, 0, 2, 0, ""},           // WEBRTCURI
	{0x6FFE, bt, 0, 0, 2, 0, ""},           // MUDMIDCONFIGDATA
}

var csimFiles = [...]member{
	{0, df, 0, 0, 14, 0, ""},                                          // ADF CSIM
	{0x6F06, lf, 0, 0, 10, 0x17, ""},                                  // ARR
	{0x6F21, cy, 10, 2, 7, 0, "0000"},                                 // CALL-COUNT
	{0x6F22, tr, 0, 10, 6, 0x04, "00..."},                             // IMSI-M
	{0x6F23, tr, 0, 10, 6, 0x05, "00..."},                             // IMSI-T
	{0x6F24, tr, 0, 16, 13, 0x06, "000000000000000000FFFFFFFF000000"}, // TMSI
	{0x6F25, tr, 0, 2, 5, 0, "0000"},                                  // AH
	{0x6F26, tr, 0, 1, 5, 0, ""},                                      // AOP
	{0x6F27, tr, 0, 7, 5, 0, ""},                                      // ALOC
	{0x6F28, lf, 0, 5, 5, 0x0C, "00..."},                              // CDMAHOME
	{0x6F29, lf, 0, 8, 5, 0, "00..."},                                 // ZNREGI
	{0x6F2A, tr, 0, 7, 5, 0x0D, ""},                                   // SNREGI
	{0x6F2B, tr, 0, 8, 5, 0, "00..."},                                 // DISTREGI
	{0x6F2C, tr, 0, 1, 2, 0x03, ""},                                   // ACCOLC
	{0x6F2D, tr, 0, 1, 5, 0, ""},                                      // TERM
	{0x6F2F, tr, 0, 7, 5, 0, ""},                                      // ACP
	{0x6F30, tr, 0, 0, 2, 0x07, ""},                                   // PRL
	{0x6F31, tr, 0, 5, 4, 0, ""},                                      // RUIMID
	{0x6F32, tr, 0, 6, 2, 0x02, ""},                                   // CSIM-ST
	{0x6F33, tr, 0, 3, 3, 0, "00..."},                                 // SPC
	{0x6F34, tr, 0, 1, 5, 0, "00"},                                    // OTAPASPC
	{0x6F35, tr, 0, 1, 5, 0, ""},                                      // NAMLOCK
	{0x6F36, tr, 0, 17, 2, 0, ""},                                     // OTA
	{0x6F37, tr, 0, 1, 2, 0, ""},                                      // SP
	{0x6F38, tr, 0, 8, 10, 0, "00..."},                                // ESN-MEID-ME
	{0x6F3A, tr, 0, 6, 1, 0x0A, "FF..."},                              // LI
	{0x6F42, tr, 0, 1, 2, 0, ""},                                      // USGIND
	{0x6F43, tr, 0, 3, 10, 0x01, "00..."},                             // AD
	{0x6F45, tr, 0, 4, 2, 0, ""},                                      // MAX-PRL
	{0x6F46, tr, 0, 1, 12, 0, ""},                                     // SPCS
	{0x6F55, tr, 0, 3, 5, 0, "00..."},                                 // MECRP
	{0x6F70, tr, 0, 0, 2, 0, ""},                                      // HOME-TAG
	{0x6F71, tr, 0, 0, 2, 0, ""},                                      // GROUP-TAG
	{0x6F72, tr, 0, 0, 2, 0, ""},                                      // SPECIFIC-TAG
	{0x6F73, tr, 0, 0, 2, 0, ""},                                      // CALL-PROMPT
}

var optionalCSIMFiles = [...]member{
	{0x6F2E, tr, 0, 1, 5, 0, ""},            // SSCI
	{0x6F3B, lf, 20, 26, 8, 0, "FF..."},     // FDN
	{0x6F3C, lf, 0, 0, 5, 0, "00FF..."},     // SMS
	{0x6F3D, lf, 0, 0, 5, 0, "FF..."},       // SMSP
	{0x6F3E, tr, 0, 0, 5, 0, "FF..."},       // SMSS
	{0x6F3F, tr, 0, 0, 5, 0, ""},            // SSFC
	{0x6F41, tr, 0, 35, 10, 0x08, ""},       // SPN
	{0x6F44, lf, 0, 11, 5, 0, ""},           // MDN
	{0x6F47, tr, 0, 0, 10, 0x09, "FF..."},   // ECC
	{0x6F48, tr, 0, 1, 5, 0, "00"},          // ME3GPDOPC
	{0x6F49, tr, 0, 1, 5, 0, ""},            // 3GPDOPM
	{0x6F4A, tr, 0, 4, 2, 0, ""},            // SIPCAP
	{0x6F4B, tr, 0, 5, 2, 0, ""},            // MIPCAP
	{0x6F4C, tr, 0, 0, 2, 0, ""},            // SIPUPP
	{0x6F4D, tr, 0, 0, 2, 0, ""},            // MIPUPP
	{0x6F4E, tr, 0, 1, 5, 0, ""},            // SIPSP
	{0x6F4F, tr, 0, 1, 5, 0, ""},            // MIPSP
	{0x6F50, tr, 0, 0, 5, 0, ""},            // SIPPAPSS
	{0x6F53, tr, 0, 0, 2, 0, ""},            // PUZL
	{0x6F54, tr, 0, 5, 5, 0, ""},            // MAXPUZL
	{0x6F56, tr, 0, 3, 2, 0, ""},            // HRPDCAP
	{0x6F57, tr, 0, 0, 2, 0, ""},            // HRPDUPP
	{0x6F58, tr, 0, 1, 2, 0, "FF"},          // CSSPR
	{0x6F59, tr, 0, 1, 2, 0, ""},            // ATC
	{0x6F5A, tr, 0, 0, 2, 0x0E, ""},         // EPRL
	{0x6F5B, tr, 0, 1, 2, 0, ""},            // BCSMSCFG
	{0x6F5C, tr, 0, 1, 5, 0, "FF"},          // BCSMSPREF
	{0x6F5D, lf, 0, 0, 2, 0, "00FF..."},     // BCSMSTABLE
	{0x6F5E, lf, 0, 2, 5, 0, "FFFF"},        // BCSMSP
	{0x6F63, lf, 0, 0, 2, 0, ""},            // BAKPARA
	{0x6F64, cy, 0, 0, 2, 0, ""},            // UPBAKPARA
	{0x6F65, lf, 0, 0, 5, 0, "000000FF..."}, // MMSN
	{0x6F66, lf, 0, 0, 5, 0, "FF..."},       // EXT8
	{0x6F67, tr, 0, 0, 2, 0, "FF..."},       // MMSICP
	{0x6F68, lf, 0, 0, 5, 0, "FF..."},       // MMSUP
	{0x6F69, tr, 0, 0, 5, 0, "FF..."},       // MMSUCP
	{0x6F6A, lf, 0, 5, 2, 0, "00..."},       // AUTH-CAPABILITY
	{0x6F6B, tr, 0, 32, 2, 0x0B, ""},        // 3GCIK
	{0x6F6C, tr, 0, 20, 5, 0, ""},           // DCK
	{0x6F6D, tr, 0, 0, 2, 0, ""},            // GID1
	{0x6F6E, tr, 0, 0, 2, 0, ""},            // GID2
	{0x6F6F, tr, 0, 0, 2, 0, ""},            // CDMACNL
	{0x6F74, tr, 0, 7, 4, 0, ""},            // SF-EUIMID
	{0x6F75, tr, 0, 0, 8, 0x0F, ""},         // EST
	{0x6F76, tr, 0, 4, 5, 0, ""},            // HIDDEN-KEY
	{0x6F77, tr, 0, 0, 2, 0, ""},            // LCSVER
	{0x6F78, tr, 0, 0, 2, 0, ""},            // LCSCP
	{0x6F79, lf, 0, 0, 2, 0, ""},            // SDN
	{0x6F7A, lf, 0, 13, 8, 0, ""},           // EXT2
	{0x6F7B, lf, 0, 13, 2, 0, ""},           // EXT3
	{0x6F7C, cy, 0, 0, 5, 0x10, ""},         // ICI
	{0x6F7D, cy, 0, 0, 5, 0x11, ""},         // OCI
	{0x6F7E, lf, 0, 13, 5, 0, ""},           // EXT5
	{0x6F7F, lf, 0, 0, 5, 0x12, ""},         // CCP2
	{0x6F80, tr, 0, 0, 2, 0, ""},            // APPLABELS
	{0x6F81, tr, 0, 126, 5, 0, "FF..."},     // MODEL
	{0x6F82, tr, 0, 0, 10, 0, ""},           // RC
	{0x6F83, tr, 0, 4, 2, 0, ""},            // SMSCAP
	{0x6F84, tr, 0, 1, 2, 0, ""},            // MIPFLAGS
	{0x6F85, tr, 0, 0, 2, 0, ""},            // 3GPDUPPEXT
	{0x6F87, tr, 0, 21, 2, 0, ""},           // IPV6CAP
	{0x6F88, tr, 0, 2, 2, 0, ""},            // TCPCONFIG
	{0x6F89, tr, 0, 3, 2, 0, ""},            // DGC
	{0x6F8A, tr, 0, 0, 2, 0, ""},            // WAPBROWSERCP
	{0x6F8B, tr, 0, 0, 5, 0, ""},            // WAPBROWSERBM
	{0x6F8C, tr, 0, 8, 2, 0, ""},            // MMSCONFIG
	{0x6F8D, tr, 0, 0, 2, 0, ""},            // JDL
}

var eapFiles = [...]member{
	{0, df, 0, 0, 14, 0, ""},          // DF EAP
	{0x4F01, tr, 0, 0, 2, 0, ""},      // EAPKEYS
	{0x4F02, tr, 0, 1, 2, 0, "00"},    // EAPSTATUS
	{0x4F03, tr, 0, 0, 2, 0, ""},      // PUID
	{0x4F04, tr, 0, 0, 5, 0, "FF..."}, // PS
	{0x4F20, tr, 0, 0, 5, 0, "FF..."}, // CURID
	{0x4F21, tr, 0, 0, 5, 0, ""},      // REID
	{0x4F22, tr, 0, 0, 5, 0, ""},      // REALM
}

var fiveGSFiles = [...]member{
	{0x5FC0, df, 0, 0, 14, 0, ""},                                            // DF 5GS
	{0x4F01, tr, 0, 20, 5, 0x01, "FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF00000001"}, // 5GS3GPPLOCI
	{0x4F02, tr, 0, 20, 5, 0x02, "FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF00000001"}, // 5GSN3GPPLOCI
	{0x4F03, lf, 1, 57, 5, 0x03, "FF..."},                                    // 5GS3GPPNSC
	{0x4F04, lf, 1, 57, 5, 0x04, "FF..."},                                    // 5GSN3GPPNSC
	{0x4F05, tr, 0, 110, 5, 0x05, "FF..."},                                   // 5GAUTHKEYS
	{0x4F06, tr, 0, 4, 2, 0x06, ""},                                          // UAC-AIC
	{0x4F07, tr, 0, 0, 2, 0x07, "FF..."},                                     // SUCI-CALC-INFO
	{0x4F08, lf, 0, 10, 10, 0x08, "FF..."},                                   // OPL5G
	{0x4F09, tr, 0, 0, 2, 0x09, ""},                                          // SUPINAI
	{0x4F0A, tr, 0, 4, 2, 0x0A, "F0FFFFFF"},                                  // ROUTING-INDICATOR
	{0x4F0B, bt, 0, 0, 2, 0, ""},                                             // URSP
	{0x4F0C, tr, 0, 1, 2, 0x0C, "00"},                                        // TN3GPPSNN
	{0x4F0D, tr, 0, 2, 2, 0x0D, ""},                                          // CAG
	{0x4F0E, tr, 0, 0, 2, 0x0E, ""},                                          // SOR-CMCI
	{0x4F0F, tr, 0, 7, 2, 0x0F, ""},                                          // DRI
	{0x4F10, tr, 0, 2, 2, 0x10, ""},                                          // 5GSEDRX
	{0x4F11, tr, 0, 1, 2, 0x11, ""},                                          // 5GNSWO-CONF
	{0x4F15, tr, 0, 1, 2, 0x15, ""},                                          // MCHPPLMN
	{0x4F16, tr, 0, 1, 2, 0x16, ""},                                          // KAUSF-DERIVATION
}

var saipFiles = [...]member{
	{0x5FD0, df, 0, 0, 14, 0, ""},     // DF SAIP
	{0x4F01, tr, 0, 0, 3, 0, "FF..."}, // SUCI-CALC-INFO-USIM
}

var snpnFiles = [...]member{
	{0x5FE0, df, 0, 0, 14, 0, ""}, // DF SNPN
	{0x4F01, tr, 0, 1, 10, 0, ""}, // PWS-SNPN
}

var proSeFiles = [...]member{
	{0x5FF0, df, 0, 0, 14, 0, ""},    // DF 5G-PROSE
	{0x4F01, tr, 0, 1, 2, 0x01, ""},  // 5G-PROSE-ST
	{0x4F02, tr, 0, 26, 2, 0x02, ""}, // 5G-PROSE-DD
	{0x4F03, tr, 0, 12, 2, 0x03, ""}, // 5G-PROSE-DC
	{0x4F04, tr, 0, 32, 2, 0x04, ""}, // 5G-PROSE-U2NRU
	{0x4F05, tr, 0, 29, 2, 0x05, ""}, // 5G-PROSE-RU
	{0x4F06, tr, 0, 32, 2, 0x06, ""}, // 5G-PROSE-UIR
}
