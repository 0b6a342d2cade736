// Package budget counts the work of understanding one line. A step is roughly
// what it takes to compare one word with another.
package budget

// Steps is one line's account. Once overdrawn, it stays so until it is opened again.
type Steps struct {
	spent, allowed int
	granted        int
	overdrawn      bool
}

// Open starts a new account.
func (s *Steps) Open(allowed int) { *s = Steps{allowed: allowed} }

// Spend charges for work, and reports whether more may be done.
func (s *Steps) Spend(steps int) bool {
	if !s.overdrawn {
		s.overdrawn = s.spent+steps > s.allowed+s.granted
		s.spent = min(s.spent+steps, s.allowed+s.granted)
	}
	return !s.overdrawn
}

// Grant allows for the size of the place where the line is typed, which is not
// the typist's doing. Only the largest grant counts.
func (s *Steps) Grant(steps int) { s.granted = max(s.granted, steps) }

// Overdrawn reports whether the work has to stop.
func (s *Steps) Overdrawn() bool { return s.overdrawn }

// Spent returns the steps so far.
func (s *Steps) Spent() int { return s.spent }
