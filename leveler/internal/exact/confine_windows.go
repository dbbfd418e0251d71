package exact

import (
	"os/exec"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// runConfined runs a solver in a job that Windows ends when pmlevel lets go of
// it, however pmlevel ends. If the job cannot be set up, the solver still ends
// with its context. Windows cannot interrupt one process, so the deadline is unused.
func runConfined(cmd *exec.Cmd, _ time.Time) error {
	if err := cmd.Start(); err != nil {
		return err
	}
	job, err := windows.CreateJobObject(nil, nil)
	if err == nil {
		defer windows.CloseHandle(job)
		addToJob(job, cmd.Process.Pid)
	}
	return cmd.Wait()
}

// addToJob makes a process end when the job's handle is closed, if it can.
func addToJob(job windows.Handle, pid int) {
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, _ = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	process, err := windows.OpenProcess(windows.PROCESS_SET_QUOTA|windows.PROCESS_TERMINATE, false, uint32(pid))
	if err != nil {
		return
	}
	_ = windows.AssignProcessToJobObject(job, process)
	_ = windows.CloseHandle(process)
}
