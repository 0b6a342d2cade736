//go:build unix

package compare

import (
	"os/exec"
	"syscall"
)

// endWithChildren gives a command a process group of its own, and has
// cancelling end that group. It kills, since TinyMUX can hang on SIGTERM.
func endWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
