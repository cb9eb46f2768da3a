//go:build !linux

package vpcd

import "net"

// acknowledgeNow does nothing, since only Linux has TCP_QUICKACK.
func acknowledgeNow(net.Conn) {}
