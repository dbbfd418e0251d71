//go:build !windows && !linux

package exact

import "syscall"

// ownGroup cannot tie the solver to pmlevel's life here. If pmlevel is killed
// outright, the solver's own time limit ends it.
func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }
