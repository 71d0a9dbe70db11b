//go:build !linux

package space

// left knows of no limit, since only Linux says cheaply how much is mapped.
func left() (room int64, limited bool) { return 0, false }

// Delegate does nothing here.
func Delegate() (status int, exhausted, delegated bool) { return 0, false, false }
