package parseable

import "fmt"

// Lists keeps scripts by name. To store one built in Go, assign the result of [FromList].
type Lists map[string]*Script

// Parse stores source under name. If source has a mistake, what was there stays.
func (l Lists) Parse(name, source string) error {
	script, err := Parse(source)
	if err != nil {
		return fmt.Errorf("list %q: %w", name, err)
	}
	l[name] = script
	return nil
}

// Eval evaluates the script that is stored under name, with the standard operations.
func (l Lists) Eval(name string, env Env) ([]Value, error) {
	script := l[name]
	if script == nil {
		return nil, fmt.Errorf("there is no list named %q", name)
	}
	result, err := script.Eval(env)
	if err != nil {
		return nil, fmt.Errorf("list %q: %w", name, err)
	}
	return result, nil
}
