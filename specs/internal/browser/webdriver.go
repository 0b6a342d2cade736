package browser

import (
	"encoding/json"
	"fmt"

	"github.com/chromedp/chromedp/kb"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

// object is a JSON object of WebDriver's, whose fields are of every type.
type object = map[string]any

// driver is what Firefox's WebDriver BiDi and WebKit's classic WebDriver each do in their own way.
type driver interface {
	// run returns the string that an expression's promise gives.
	run(expression string) string
	perform(source object)
	Go(url string)
	Reload()
	Screenshot() []byte
}

// drivenTab drives a tab by WebDriver.
type drivenTab struct{ driver }

func (t drivenTab) eval(expression string) []byte {
	GinkgoHelper()
	var result struct {
		Value json.RawMessage
		Error string
	}
	answer := t.run(fmt.Sprintf(`(async () => (%s))().then(value => ({value: value ?? null}), e => ({error: String(e)})).then(JSON.stringify)`, expression))
	Expect(json.Unmarshal([]byte(answer), &result)).To(Succeed())
	Expect(result.Error).To(BeEmpty(), expression)
	return result.Value
}

func (t drivenTab) clickAt(x, y float64, times int) {
	GinkgoHelper()
	actions := []object{{"type": "pointerMove", "x": int(x), "y": int(y), "duration": 0}}
	for range times {
		actions = append(actions, object{"type": "pointerDown", "button": 0}, object{"type": "pointerUp", "button": 0})
	}
	t.perform(object{"type": "pointer", "id": "mouse", "actions": actions})
}

func (t drivenTab) Type(text string) {
	GinkgoHelper()
	t.eval(fmt.Sprintf(`document.execCommand("insertText", false, %s)`, quote(text)))
}

// driverKeys has WebDriver's names for chromedp's.
var driverKeys = map[string]string{kb.Enter: "\ue006", kb.Tab: "\ue004", kb.Escape: "\ue00c", kb.ArrowUp: "\ue013", kb.Backspace: "\ue003"}

func (t drivenTab) Press(keys string) {
	GinkgoHelper()
	var actions []object
	for _, r := range keys {
		key, named := driverKeys[string(r)]
		if !named {
			key = string(r)
		}
		actions = append(actions, object{"type": "keyDown", "value": key}, object{"type": "keyUp", "value": key})
	}
	t.perform(object{"type": "key", "id": "keyboard", "actions": actions})
}
