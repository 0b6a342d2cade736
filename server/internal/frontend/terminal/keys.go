package terminal

import (
	"strings"
	"time"
	"unicode/utf8"

	"github.com/verbena-mud/verbena/world/styled"
)

// key is a character to insert or, below zero, something to do.
type key rune

const (
	keyNone key = -iota
	keyEnter
	keyTab
	keyCancel
	keyEOF
	keyRedraw
	keyLeft
	keyRight
	keyWordLeft
	keyWordRight
	keyHome
	keyEnd
	keyOlder
	keyNewer
	keySearch
	keyBackspace
	keyDelete
	keyCutField
	keyCutWordLeft
	keyCutWordRight
	keyCutToStart
	keyCutToEnd
	keyYank
	keyTranspose
	keyPageUp
	keyPageDown
	keySave
	keyClose
	keyUndo
	keyShiftEnter
	keyPastedTab
	keyPasteEnd
)

const (
	ctrl   = 0x1f // 'A' & ctrl is Ctrl-A
	escape = 0x1b
	del    = 0x7f
)

var controlKeys = [del + 1]key{
	'A' & ctrl: keyHome, 'B' & ctrl: keyLeft, 'C' & ctrl: keyCancel, 'D' & ctrl: keyEOF,
	'E' & ctrl: keyEnd, 'F' & ctrl: keyRight, 'H' & ctrl: keyBackspace, 'K' & ctrl: keyCutToEnd,
	'L' & ctrl: keyRedraw, 'N' & ctrl: keyNewer, 'P' & ctrl: keyOlder, 'R' & ctrl: keySearch,
	'T' & ctrl: keyTranspose, 'U' & ctrl: keyCutToStart, 'W' & ctrl: keyCutField, 'Y' & ctrl: keyYank,
	'S' & ctrl: keySave, 'O' & ctrl: keySave, 'X' & ctrl: keyClose, 'Q' & ctrl: keyClose, 'Z' & ctrl: keyUndo,
	'\t': keyTab, '\r': keyEnter, '\n': keyEnter, del: keyBackspace,
}

var altKeys = map[byte]key{
	'b': keyWordLeft, 'f': keyWordRight, 'd': keyCutWordRight, del: keyCutWordLeft, '\b': keyCutWordLeft,
}

// sequenceKeys is keyed by what follows "ESC [" or "ESC O".
var sequenceKeys = map[string]key{
	"A": keyOlder, "B": keyNewer, "C": keyRight, "D": keyLeft, "M": keyEnter,
	"H": keyHome, "1~": keyHome, "7~": keyHome, "F": keyEnd, "4~": keyEnd, "8~": keyEnd,
	"5~": keyPageUp, "6~": keyPageDown, "13;2u": keyShiftEnter, "27;2;13~": keyShiftEnter,
	"3~": keyDelete, "3;3~": keyCutWordRight, "3;5~": keyCutWordRight,
	"1;2D": keyLeft, "1;3D": keyWordLeft, "1;5D": keyWordLeft, "1;9D": keyWordLeft, "5D": keyWordLeft, "d": keyWordLeft,
	"1;2C": keyRight, "1;3C": keyWordRight, "1;5C": keyWordRight, "1;9C": keyWordRight, "5C": keyWordRight, "c": keyWordRight,
}

type decoderState uint8

const (
	inText decoderState = iota
	afterEscape
	inSequence // after ESC [ or ESC O
	inString   // after ESC ], up to BEL or ESC \
)

// escapeTime is how long the rest of an escape sequence may take to arrive.
// After it, the player is taken to have pressed Escape and then typed on.
const escapeTime = 300 * time.Millisecond

// decoder turns bytes into keys, one byte at a time, so that how they are
// split into reads does not matter.
type decoder struct {
	state   decoderState
	held    [16]byte // of an unfinished character or sequence
	size    int
	afterCR bool
	pasting bool
	paused  time.Time // when the bytes ran out inside a sequence
}

// pause notes that the bytes have run out for now.
func (d *decoder) pause() {
	if d.state != inText {
		d.paused = time.Now()
	}
}

// resume gives up on a sequence that was left unfinished too long ago.
func (d *decoder) resume() {
	if d.state != inText && time.Since(d.paused) > escapeTime {
		d.enter(inText)
	}
}

func (d *decoder) enter(state decoderState) { d.state, d.size = state, 0 }

// next returns the key that b completes, if any.
func (d *decoder) next(b byte) key {
	afterCR := d.afterCR
	d.afterCR = b == '\r'
	switch {
	case afterCR && (b == '\n' || b == 0):
		return keyNone
	case b == escape:
		d.enter(afterEscape)
		return keyNone
	case d.state == afterEscape:
		return d.escaped(b)
	case b < ' ' || b == del: // ends any sequence, so Enter and Ctrl-C always work
		d.enter(inText)
		return d.control(b)
	case d.state == inSequence:
		return d.sequence(b)
	case d.state == inString:
		return keyNone
	}
	return d.character(b)
}

func (d *decoder) control(b byte) key {
	switch k := controlKeys[b]; {
	case k == keyCancel: // also the way out of a paste that never ends
		d.pasting = false
		return k
	case k == keyTab && d.pasting:
		return keyPastedTab
	case k == keyEnter || !d.pasting:
		return k
	}
	return keyNone
}

func (d *decoder) escaped(b byte) key {
	d.enter(inText)
	switch k := altKeys[b]; {
	case b == '[' || b == 'O':
		d.enter(inSequence)
	case b == ']':
		d.enter(inString)
	case k != keyNone && !d.pasting:
		return k
	case b != '\\':
		return d.next(b)
	}
	return keyNone
}

func (d *decoder) sequence(b byte) key {
	if b == ' ' || b >= utf8.RuneSelf { // no key sends these: it is text again
		d.enter(inText)
		return d.character(b)
	}
	if d.size < len(d.held) {
		d.held[d.size] = b
		d.size++
	}
	// The Linux console's function keys have a second bracket.
	if b < '@' || b == '[' && d.size == 1 {
		return keyNone
	}
	body := d.held[:d.size]
	d.enter(inText)
	switch {
	case string(body) == "200~":
		d.pasting = true
	case string(body) == "201~":
		d.pasting = false
		return keyPasteEnd
	case len(body) == 1 && strings.IndexByte("efghijklnopqrstuvwxyz", b) >= 0:
		return key(b) // no key ends so: the sequence was cut short, and this is typing
	case !d.pasting:
		return sequenceKeys[string(body)]
	}
	return keyNone
}

// stray returns the character that held bytes stand for, if b shows that they
// are not UTF-8. It is to be asked before next.
func (d *decoder) stray(b byte) key {
	if d.state != inText || d.size == 0 || !utf8.RuneStart(b) {
		return keyNone
	}
	return d.broken()
}

// broken gives up on the held bytes. One alone is most likely Latin-1.
func (d *decoder) broken() key {
	const firstLetter = 0xA0
	size := d.size
	if d.size = 0; size == 1 && d.held[0] >= firstLetter {
		return key(d.held[0])
	}
	return utf8.RuneError
}

// character collects UTF-8. Characters that would command the screen are dropped.
func (d *decoder) character(b byte) key {
	if b < utf8.RuneSelf {
		return key(b)
	}
	d.held[d.size] = b
	d.size++
	encoded := d.held[:d.size]
	if !utf8.FullRune(encoded) {
		return keyNone
	}
	if !utf8.Valid(encoded) {
		return d.broken()
	}
	d.size = 0
	r, size := utf8.DecodeRuneInString(styled.Clean(string(encoded)))
	if size == 0 {
		return keyNone
	}
	return key(r)
}
