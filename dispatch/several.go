package dispatch

import (
	"slices"
	"strings"

	"github.com/verbena-mud/verbena/world"
)

// maxItems bounds the names in one "X, Y and Z".
const maxItems = 32

func (c *Call) findMany(s *Scope, text string) ([]*world.Object, error) {
	budget := maxItems * maxItems
	found, err := c.lookUpMany(s, tidy(text), &budget)
	if err != nil {
		return nil, err
	}
	c.named = append(c.named, found...)
	return found, nil
}

// lookUpMany reads the text as one name if it can, so that "salt and pepper"
// and "all-seeing eye" need no quotes, and otherwise as a list.
func (c *Call) lookUpMany(s *Scope, text string, budget *int) ([]*world.Object, error) {
	*budget--
	f := c.finderFor(s)
	if rest, all := cutAll(text); all && (rest == "" || f.measure(c, text) < wordFit) {
		return c.allOf(s, rest, budget)
	}
	if oneOf(text, "them") {
		if them := slices.DeleteFunc(slices.Clone(c.session.it), func(o *world.Object) bool { return !slices.Contains(f.pool, o) }); len(them) > 0 {
			return them, nil
		}
	}
	o, err := c.lookUp(s, f, text)
	if err == nil {
		return []*world.Object{o}, nil
	}
	if gravity(err) == asking {
		return nil, err
	}
	if several := c.plurals(s, text); several != nil {
		return several, nil
	}
	return c.listOf(s, text, budget, err)
}

// listOf tries each comma or "and" as the end of the first name.
func (c *Call) listOf(s *Scope, text string, budget *int, failure error) ([]*world.Object, error) {
	tried := false
	for at := 0; at < len(text) && *budget > 0; at++ {
		head, tail, ok := cutList(text, at)
		if !ok {
			continue
		}
		first, err := c.lookUpMany(s, head, budget)
		if err == nil {
			var rest []*world.Object
			if rest, err = c.lookUpMany(s, tail, budget); err == nil {
				return append(first, slices.DeleteFunc(rest, func(o *world.Object) bool { return slices.Contains(first, o) })...), nil
			}
		}
		if !tried {
			failure, tried = err, true
		}
	}
	return nil, failure
}

func cutList(text string, at int) (head, tail string, ok bool) {
	for _, separator := range [...]string{", and ", ",", " and ", " & "} {
		if end := at + len(separator); end < len(text) && strings.EqualFold(text[at:end], separator) {
			head, tail = strings.TrimSpace(text[:at]), strings.TrimSpace(text[end:])
			return head, tail, head != "" && tail != ""
		}
	}
	return "", "", false
}

// cutAll reads the "all" of "all", "all lamps", "all.lamp" and "all but the lamp".
func cutAll(text string) (rest string, ok bool) {
	first := text
	if i := strings.IndexFunc(text, func(r rune) bool { return r == ' ' || r == '.' }); i >= 0 {
		first, rest = text[:i], strings.TrimSpace(text[i+1:])
	}
	return rest, oneOf(first, "all", "everything", "every", "both")
}

// allOf returns what "all", followed by the given words, stands for.
func (c *Call) allOf(s *Scope, rest string, budget *int) ([]*world.Object, error) {
	kind, except := cutExcept(strings.TrimPrefix(rest, "of "))
	var found []*world.Object
	if kind == "" || oneOf(kind, "them") {
		found = slices.DeleteFunc(slices.Clone(c.finderFor(s).pool), func(o *world.Object) bool {
			portable := o.Kind() == world.Thing || o.Kind() == world.Container
			// What is in a container that is itself in reach stays in it.
			nested := slices.Contains(c.d.finder.pool, o.Location()) && o.Location().Kind() == world.Container
			return !portable || nested || slices.Contains(c.named, o) ||
				o.Location() != c.Actor() && (world.Fixed.Get(o) || world.Hidden.Get(o))
		})
	} else if f := c.finderFor(s); f.measure(c, kind) != noFit {
		found = f.fitting(prefixFit)
	} else if found = c.plurals(s, kind); found == nil {
		return nil, c.missing(s, kind)
	}
	if except != "" {
		spared, err := c.spared(s, except, budget)
		if err != nil {
			return nil, err
		}
		found = slices.DeleteFunc(found, func(o *world.Object) bool { return slices.Contains(spared, o) })
	}
	if len(found) == 0 {
		return nil, c.Refuse("There is nothing to {0}.", c.Verb().Name)
	}
	return found, nil
}

// spared returns what "all but" leaves out: where several fit, all of them.
func (c *Call) spared(s *Scope, text string, budget *int) ([]*world.Object, error) {
	if f := c.finderFor(s); f.measure(c, text) >= prefixFit {
		return f.fitting(slices.Max(f.fits)), nil
	}
	return c.lookUpMany(s, text, budget)
}

func cutExcept(text string) (kind, except string) {
	words := strings.Fields(text)
	i := slices.IndexFunc(words, func(w string) bool { return oneOf(w, "but", "except") })
	if i < 0 || i == len(words)-1 {
		return text, ""
	}
	return strings.Join(words[:i], " "), strings.TrimPrefix(strings.Join(words[i+1:], " "), "for ")
}

// plurals returns the objects that "lamps" or "boxes" names, or nil.
func (c *Call) plurals(s *Scope, text string) []*world.Object {
	for _, ending := range [...]string{"s", "es"} {
		if cut := len(text) - len(ending); cut > 0 && strings.EqualFold(text[cut:], ending) {
			if f := c.finderFor(s); f.measure(c, text[:cut]) >= wordFit {
				return f.fitting(wordFit)
			}
		}
	}
	return nil
}
