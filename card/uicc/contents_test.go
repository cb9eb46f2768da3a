package uicc_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/simef/simef/fcp"
)

func TestBinary(t *testing.T) {
	converse(t, start(t), selectUSIM+`
		00B00000 01 -> 6986
		00A4000C 02 6F07 -> 9000
		00B00000 09 -> 080910101032547698 9000
		00B00003 03 -> 101032 9000
		00B00000 00 -> 6C09
		00B00007 03 -> 6C02
		00B00009 01 -> 6B00
		00D60007 02 2143 -> 9000
		00D60008 02 0000 -> 6700
		00D60009 01 00 -> 6B00
		00D60000 -> 6700
		00B00006 03 -> 542143 9000
		00B08300 00 -> `+counting(256)+` 9000   # by SFI, which selects the file
		00B00100 02 -> 0506 9000
		00B00100 00 -> 6C2C
		00D68701 01 19 -> 9000
		00B00000 02 -> 0819 9000
		00B09E00 01 -> 6A82
		00B09F00 01 -> 6B00
		00B08000 01 -> 6B00
		00B0A700 01 -> 6B00
		00B08100 01 -> 6981
		00B00000 01 -> 08 9000                  # no refused command changed the current file
		00A4000C 02 AF08 -> 9000                # its contents are unknown
		00B00000 01 -> 6982
		00D60000 02 ABCD -> 9000
		00B00000 02 -> ABCD 9000`)
}

func TestLinearRecords(t *testing.T) {
	converse(t, start(t), selectUSIM+`
		00A4000C 02 AF01 -> 9000
		00B20004 04 -> 6A83            # the pointer is not set
		00B20002 FF -> 6C04
		00B20002 03 -> 6C04
		00B20002 04 -> A1A2A3A4 9000   # the wrong lengths did not move it
		00B20304 04 -> C1C2C3A1 9000
		00B20003 04 -> 6A83
		00B20004 04 -> A1A2A3A4 9000
		00DC0002 04 01020304 -> 9000
		00DC0002 03 010203 -> 6700
		00B20004 04 -> 01020304 9000
		00B2000B 04 -> A1A2D3D4 9000   # an SFI resets the pointer, so previous is the last
		00B20002 04 -> 6A83
		00DC0002 04 01020304 -> 6A83
		00DC0003 04 05060708 -> 9000
		00DC0004 04 15161718 -> 9000
		00DC010C 04 25262728 -> 9000
		00B20304 04 -> 15161718 9000
		00B20104 04 -> 25262728 9000
		00B20504 04 -> 6A83
		00B20105 04 -> 6B00
		00B201FC 04 -> 6B00
		00B2013C 09 -> 6981`)
}

func TestCyclicRecords(t *testing.T) {
	converse(t, start(t), selectUSIM+`
		00B20013 03 -> 000003 9000
		00B20002 03 -> 0001FF 9000
		00B20003 03 -> 000003 9000
		00DC0104 03 000009 -> 6981
		00DC0002 03 000009 -> 6981
		80320000 02 0102 -> 6105
		00C00000 05 -> 000301 0102 9000
		00B20004 03 -> 000301 9000
		00B20304 03 -> 000002 9000
		00DC0003 03 FFFFFE -> 9000
		00B20002 03 -> 000301 9000
		80320000 01 02 -> 9850
		80320000 04 01000000 -> 9850
		80328200 04 00000001 -> 6107
		00B20104 03 -> FFFFFF 9000
		80328100 01 01 -> 6981
		80320100 01 01 -> 6B00
		80320000 -> 6700`)
}

func TestSearch(t *testing.T) {
	converse(t, startWhole(t), selectUSIM+`
		00A2000C 02 A1A2 00 -> 6A83            # there is no current record
		00A2010C 02 A1A2 00 -> 010204 9000
		00A20204 02 A1A2 00 -> 0204 9000
		00B20004 04 -> B1A1A2B4 9000
		00A20305 01 A1 00 -> 030201 9000
		00A20004 01 A1 01 -> 03 9000
		00A20104 01 EE 00 -> 6282
		00B20004 04 -> C1C2C3A1 9000
		00A20106 03 0401A1 00 -> 0203 9000     # from offset 1
		00A20006 03 0600A1 00 -> 0304 9000     # from the next record
		00A20006 03 0700A1 00 -> 0201 9000     # from the previous one
		00A20106 03 0CA2A1 00 -> 6282          # after the first A2
		00A20406 03 0DB1A2 00 -> 02 9000
		00A20404 01 D4 -> 9000                 # without Le, only the pointer moves
		00B20004 04 -> A1A2D3D4 9000
		00A20006 03 0600A1 00 -> 6282
		00A20504 01 A1 00 -> 6A83
		00A20107 01 A1 00 -> 6B00
		00A20106 03 0100A1 00 -> 6A80
		00A20106 02 0400 00 -> 6700`)
}

func TestDataObjects(t *testing.T) {
	s := startWhole(t)
	converse(t, s, selectUSIM+`
		80CB0084 01 5C 00 -> 5C03 80 9F20 9000
		80CB0080 02 9F20 00 -> 9F200101 9000
		80CB0000 00 -> 6A86
		80CB0040 00 -> 9F200101 9000
		80CB0080 01 81 00 -> 6A88
		80CB0080 01 41 00 -> 6A80
		80CB0080 02 9F01 00 -> 6A80
		80CB00C0 01 80 00 -> 6B00
		80DB0000 01 00 -> 6A86
		80DB0080 03 8001CC -> 9000
		80DB0080 02 A100 -> 9000
		80DB0080 02 9F20 -> 9000
		80DB0080 01 85 -> 9000
		80DB0080 04 8001CCDD -> 6700
		80DB0080 04 808101CC -> 6A80   # not the shortest length
		80DB0080 04 82820200 -> 6A84
		80DB0080 05 8283FFFFFF -> 6A84
		80CB0081 01 80 00 -> 6981`)
	f, err := s.Card().File("USIM/AF04")
	require.NoError(t, err)
	contents, err := f.Bytes(0)
	require.NoError(t, err)
	assert.Equal(t, unhex(t, "8001CC A100"), contents)
}

func TestDataObjectsInBlocks(t *testing.T) {
	object := "8082012C" + counting(300)
	converse(t, start(t), selectUSIM+`
		80DB0084 C8 `+object[:400]+` -> 63F1
		80DB0000 69 `+object[400:]+`00 -> 6700
		80DB0000 02 0000 -> 63F1
		80DB0040 01 00 -> 6985
		80DB0040 02 `+object[400:404]+` -> 63F1
		80DB0000 66 `+object[404:]+` -> 9000
		80DB0000 01 00 -> 6A86
		80CB0080 01 5C -> 6105
		00C00000 05 -> 5C03 80 9F20 9000
		80CB0080 01 5C -> 6105
		80C00000 05 -> 5C03 80 9F20 9000   # in the class that pySim uses
		80CB0080 01 80 -> 62F1
		00C00000 00 -> `+object[:512]+` 9000
		80CB0000 10 -> `+object[512:544]+` 62F1
		80CB0040 10 -> `+object[512:544]+` 62F1
		80CB0000 00 -> 6C20
		80CB0000 20 -> `+object[544:]+` 9000

		00700000 01 -> 01 9000
		01A4040C 09 `+usimAID+` -> 9000
		81DB0084 01 80 -> 6985         # channel 0 still points at it
		80DB0080 03 800201 -> 63F1
		81CB0084 01 80 -> 6985
		81CB0084 01 5C -> 6105
		01C00000 05 -> 5C03 9F20 80 9000
		00A4000C 02 AF04 -> 9000       # abandons the transfer, and so the object
		80CB0080 01 80 -> 6A88`)
}

func TestLifeCycle(t *testing.T) {
	s := start(t)
	converse(t, s, selectUSIM+`
		00040000 -> 6986
		00040000 02 6F07 -> 9000
		00B00000 01 -> 6984
		00D60000 01 00 -> 6984
		00040000 00 -> 6283
		00A4000C 02 6F07 -> 6283
		00A40004 02 6F07 -> 6283
		00C00000 00 -> 6C19
		00C00000 19 -> 6217 82024121 83026F07 8A0104 8B036F0601 80020009 880138 9000`)
	f, err := s.Card().File("IMSI")
	require.NoError(t, err)
	assert.Equal(t, fcp.LifeCycleDeactivated, f.LifeCycle())
	converse(t, s, `
		00A4000C 02 3F00 -> 9000
		00440800 04 7FFF6F07 -> 9000
		00B00000 01 -> 08 9000
		00440000 -> 9000
		00040000 02 AF05 -> 6982
		00040000 02 1234 -> 6A82
		00040100 02 5F3B -> 6B00
		00040000 02 5F3B -> 6986
		00B00000 01 -> 08 9000
		00A4000C 02 AF07 -> 6285
		00B00000 01 -> 6985
		00440000 -> 6985`)
}
