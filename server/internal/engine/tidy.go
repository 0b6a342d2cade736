package engine

import (
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

const tidyPause = 500 * time.Millisecond

// The timer is the whole process's, as the memory is.
var tidyTimer = sync.OnceValue(func() *time.Timer { return time.AfterFunc(tidyPause, tidy) })

// tidySoon gives memory back to the system once logins pause. What a wave of them
// takes, above all to hash passwords, dwarfs a small game's own, and the runtime
// would keep it for minutes.
func tidySoon() { tidyTimer().Reset(tidyPause) }

// tidy leaves a large heap alone: collecting it would cost much, and gain little.
func tidy() {
	const small = 96 << 20
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	if metrics.Read(live); live[0].Value.Uint64() < small {
		debug.FreeOSMemory()
	}
}
