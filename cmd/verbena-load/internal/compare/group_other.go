//go:build !unix

package compare

import "os/exec"

// endWithChildren has nothing to add: only TinyMUX, a Unix program, has children.
func endWithChildren(*exec.Cmd) {}
