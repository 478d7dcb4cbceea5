//go:build unix

package output

import (
	"os"

	"golang.org/x/sys/unix"
)

// tryLock returns a nil unlock while another process holds the lock. A file
// system that cannot lock, as on some networks, is written to without a lock.
func tryLock(dir string) (unlock func(), err error) {
	f, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	err = unix.Flock(int(f.Fd()), unix.LOCK_EX|unix.LOCK_NB)
	if err == unix.EWOULDBLOCK || err == unix.EINTR {
		return nil, f.Close()
	}
	return func() { f.Close() }, nil
}
