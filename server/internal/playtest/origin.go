package playtest

import (
	"fmt"
	"path"
	"reflect"
	"runtime"
	"slices"
	"strings"
)

// The playtester tells the framework's code from the game's own by its files. It plays the
// game's own verbs most, and runs no slow work of theirs unless it is told that it may.

var (
	frameworkRoot = strings.TrimSuffix(fileOf(usualRole), "server/internal/playtest/step.go")
	goRoot        = strings.TrimSuffix(fileOf(runtime.GC), "runtime/mgc.go") // empty in a build with -trimpath
)

func fileOf(fn any) string {
	v := reflect.ValueOf(fn)
	if v.Kind() != reflect.Func {
		return ""
	}
	frame, _ := runtime.CallersFrames([]uintptr{v.Pointer() + 1}).Next()
	return frame.File
}

func isStock(file string) bool {
	rest, ok := strings.CutPrefix(file, frameworkRoot)
	folder, _, _ := strings.Cut(rest, "/")
	return ok && (folder == "verbs" || folder == "dispatch" || folder == "world" || folder == "server" || folder == "templates")
}

func isGos(file string) bool {
	if goRoot != "" {
		return strings.HasPrefix(file, goRoot)
	}
	folder, _, _ := strings.Cut(file, "/")
	return slices.Contains(strings.Fields("runtime internal iter slices maps strings sort sync log time reflect encoding fmt"), folder)
}

// site is where in the code something went wrong.
type site struct {
	at string // the nearest line of the game's own, or else of the framework's
	// own says that the game's own code led there, and direct that it was that code itself.
	own, direct bool
}

// here returns the site of the running goroutine's panic, or else of its call to the log.
func here() (s site) {
	var callers [128]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(4, callers[:])])
	for more := true; more; {
		var f runtime.Frame
		switch f, more = frames.Next(); {
		case f.Function == "runtime.gopanic":
			s = site{}
		case isGos(f.File) || s.own:
		case !isStock(f.File):
			s = site{shortPlace(f.File, f.Line), true, s.at == ""}
		case s.at == "":
			s.at = shortPlace(f.File, f.Line)
		}
	}
	return s
}

func shortPlace(file string, line any) string {
	return fmt.Sprintf("%s/%s:%v", path.Base(path.Dir(file)), path.Base(file), line)
}

// ownPlace returns the first line of the game's own code in a dump of one goroutine's stack, or "".
func ownPlace(stack string) string {
	for line := range strings.Lines(stack) {
		place, _, _ := strings.Cut(strings.TrimSpace(line), " +0x")
		if file, number, ok := strings.Cut(place, ".go:"); ok && line[0] == '\t' && !isStock(file) && !isGos(file) {
			return shortPlace(file+".go", strings.Fields(number)[0])
		}
	}
	return ""
}
