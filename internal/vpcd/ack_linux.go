package vpcd

import (
	"net"
	"syscall"
)

// acknowledgeNow sends the acknowledgement that TCP would delay. The reader writes a
// length and its body separately, and waits about 40 ms for it between the two.
func acknowledgeNow(conn net.Conn) {
	tcp, ok := conn.(*net.TCPConn)
	if !ok {
		return
	}
	if raw, err := tcp.SyscallConn(); err == nil {
		// A failure only makes the exchange slower.
		_ = raw.Control(func(fd uintptr) { _ = syscall.SetsockoptInt(int(fd), syscall.IPPROTO_TCP, syscall.TCP_QUICKACK, 1) })
	}
}
