//go:build !windows

package exact

import (
	"os/exec"
	"runtime"
	"syscall"
)

// runConfined runs a solver in a process group of its own, and ends the group.
func runConfined(cmd *exec.Cmd) error {
	// The signal on a parent's death is tied to the thread that started the child.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	cmd.SysProcAttr = ownGroup()
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	if err := cmd.Start(); err != nil {
		return err
	}
	err := cmd.Wait()
	_ = cmd.Cancel() // the group is usually empty by now
	return err
}
