// Package parseable is a small language of lists, for values that are worked out when they are
// needed: computed settings, defaults, validity checks and a game's property scripts.
//
//	( / ( + (getvar low) (getvar high) ) 2 )
//
// [Parse] or [FromList] makes a [Script], which is immutable and can be evaluated many times, from
// any number of goroutines. An [Env] gives one evaluation its variables, its error mode and its
// [Budget]. A [Language] adds the host's own operations, and [Lists] keeps scripts by name.
//
// A script reaches nothing but its variables and the host's operations. It always ends, and it
// pays its budget for time and memory before it takes them. Every mistake in a script is an
// [*Error] that gives the place and the cause. docs/languages/parseable.md is the manual.
package parseable
