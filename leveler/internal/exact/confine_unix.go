//go:build !windows

package exact

import (
	"os/exec"
	"runtime"
	"syscall"
	"time"
)

// runConfined runs a solver in a process group of its own, and ends the group.
// It interrupts the solver at a deadline, on which CBC writes its best solution.
func runConfined(cmd *exec.Cmd, deadline time.Time) error {
	// The signal on a parent's death is tied to the thread that started the child.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	cmd.SysProcAttr = ownGroup()
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	if err := cmd.Start(); err != nil {
		return err
	}
	interrupt := time.AfterFunc(time.Until(deadline), func() {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGINT) // it may just have ended
	})
	defer interrupt.Stop()
	err := cmd.Wait()
	_ = cmd.Cancel() // the group is usually empty by now
	return err
}
