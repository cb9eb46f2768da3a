package prl

import (
	"encoding/binary"

	"github.com/simef/simef/internal/fault"
)

// Both revisions start with PR_LIST_SIZE, which counts the whole list, and end
// with the CRC.
const (
	crcSize     = 2
	maxListSize = 1<<16 - 1
)

// Widths in bits of fields that both revisions have.
const (
	acquisitionCountBits = 9
	systemCountBits      = 14
	acquisitionIndexBits = 9
	sidBits              = 15
	channelBits          = 11
)

// cutFrame splits b into the list without its CRC, the verdict on the CRC, and
// what follows the list.
func cutFrame(b []byte, headerSize int) (content []byte, wrong WrongCRC, rest []byte, err *fault.Error) {
	least := headerSize + crcSize
	if len(b) < least {
		return nil, wrong, nil, fault.Short("%s, but a list has at least %d", fault.Count(len(b), "byte"), least)
	}
	size := int(binary.BigEndian.Uint16(b))
	if size < least {
		return nil, wrong, nil, fault.Invalid("list size %d is below the least, %d", size, least).At(0)
	}
	if size > len(b) {
		return nil, wrong, nil, fault.Short("list size %d exceeds the %d bytes given", size, len(b)).At(0)
	}
	content = b[:size-crcSize]
	return content, checkCRC(content, [2]byte(b[size-crcSize:])), b[size:], nil
}

// closeFrame sets the size of the list that b adds to old, and appends its CRC.
// On failure it returns old.
func closeFrame(old, b []byte, wrong WrongCRC) ([]byte, error) {
	content := b[len(old):]
	size := len(content) + crcSize
	if size > maxListSize {
		return old, tooMany(size, maxListSize, "byte")
	}
	binary.BigEndian.PutUint16(content, uint16(size))
	sum := wrong.crcFor(content)
	return append(b, sum[0], sum[1]), nil
}

// checkFill accepts rest, the end of file, if it is all FF or all 00.
func checkFill(file, rest []byte) error {
	for i, c := range rest {
		if c != rest[0] || c != 0xFF && c != 0 {
			size := len(file) - len(rest)
			return fault.Invalid("data after the end of the %d-byte list, where only FF or 00 fill may follow", size).At(size + i)
		}
	}
	return nil
}
