package space

import (
	"bytes"
	"os"
	"os/exec"
	"os/signal"
	"regexp"
	"runtime"
	"syscall"
)

const (
	// delegatedVariable tells a process that it is the second one.
	delegatedVariable = "FOCC_DELEGATED"
	// messageFile is the descriptor on which that gets the standard error of the first.
	messageFile = 3
)

var refusedMemory = regexp.MustCompile(
	`out of memory|cannot allocate memory|failed to (reserve|create new OS thread)|pthread_create failed`)

// Delegate runs this program again in a second process if there is a limit, and reports how that ended.
// Exhausted says that it ran out of memory, and then its runtime's report is not shown. Where nothing is
// delegated, as in the second process, the caller has to do the work.
func Delegate() (status int, exhausted, delegated bool) {
	if os.Getenv(delegatedVariable) != "" {
		// The runtime writes to descriptor 2 whatever os.Stderr is, so that is left to it alone.
		_ = os.Unsetenv(delegatedVariable)
		syscall.CloseOnExec(messageFile)
		os.Stderr = os.NewFile(messageFile, "stderr")
		return 0, false, false
	}
	executable, err := os.Executable()
	if _, limited := left(); !limited || err != nil {
		return 0, false, false
	}
	var crash bytes.Buffer
	second := &exec.Cmd{
		Path: executable, Args: os.Args, Env: append(os.Environ(), delegatedVariable+"=1"),
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: &crash, ExtraFiles: []*os.File{os.Stderr},
		SysProcAttr: &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL},
	}
	runtime.LockOSThread() // the second process is killed when this thread ends
	defer runtime.UnlockOSThread()
	if second.Start() != nil {
		return 0, false, false
	}
	signal.Ignore(os.Interrupt) // Ctrl-C reaches both, and the second decides what it means
	_ = second.Wait()
	if refusedMemory.Match(crash.Bytes()) {
		return 0, true, true
	}
	_, _ = os.Stderr.Write(crash.Bytes())
	if ended := second.ProcessState.Sys().(syscall.WaitStatus); ended.Signaled() {
		return 128 + int(ended.Signal()), false, true
	}
	return second.ProcessState.ExitCode(), false, true
}
