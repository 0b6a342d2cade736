package python

import (
	"strings"

	"go.starlark.net/syntax"
)

// rewriter turns operators into calls of builtins whose names start with a middle
// dot, which no expression can spell or shadow.
type rewriter struct {
	scope *Scope
	uses  []Use
}

func (r *rewriter) expr(e syntax.Expr) syntax.Expr {
	switch e := e.(type) {
	case *syntax.Ident:
		return r.name(e)
	case *syntax.BinaryExpr:
		return r.binary(e)
	case *syntax.UnaryExpr:
		return r.unary(e)
	case *syntax.DotExpr:
		return call("·attr", e.Dot, r.expr(e.X), text(e.Name.Name))
	case *syntax.IndexExpr:
		return call("·index", e.Lbrack, r.expr(e.X), r.expr(e.Y))
	case *syntax.SliceExpr:
		return call("·slice", e.Lbrack, r.expr(e.X), r.bound(e.Lo), r.bound(e.Hi), r.bound(e.Step))
	case *syntax.DictExpr:
		return r.dict(e)
	case *syntax.Comprehension:
		r.comprehension(e)
	case *syntax.CallExpr:
		e.Fn = r.expr(e.Fn)
		r.each(e.Args)
	case *syntax.CondExpr:
		e.True, e.Cond, e.False = r.expr(e.True), r.expr(e.Cond), r.expr(e.False)
	case *syntax.DictEntry:
		e.Key, e.Value = r.expr(e.Key), r.expr(e.Value)
	case *syntax.LambdaExpr:
		for _, param := range e.Params {
			if withDefault, ok := param.(*syntax.BinaryExpr); ok {
				r.binary(withDefault)
			}
		}
		e.Body = r.expr(e.Body)
	case *syntax.ParenExpr:
		e.X = r.expr(e.X)
	case *syntax.ListExpr:
		r.each(e.List)
	case *syntax.TupleExpr:
		r.each(e.List)
	}
	return e
}

func (r *rewriter) each(list []syntax.Expr) {
	for i, e := range list {
		list[i] = r.expr(e)
	}
}

func (r *rewriter) name(e *syntax.Ident) syntax.Expr {
	if !strings.HasPrefix(e.Name, normalMark) && !strings.HasPrefix(e.Name, iterableMark) {
		return e
	}
	variable := unmark.Replace(e.Name)
	r.uses = append(r.uses, Use{variable, int(e.NamePos.Line) - 1, int(e.NamePos.Col)})
	return call("·var", e.NamePos, integer(r.scope.Slot(variable)), text(variable))
}

func (r *rewriter) binary(e *syntax.BinaryExpr) syntax.Expr {
	if e.Op != syntax.EQ { // the left of = is a parameter's name
		e.X = r.expr(e.X)
	}
	e.Y = r.expr(e.Y)
	if e.Op == syntax.EQ || e.Op == syntax.AND || e.Op == syntax.OR {
		return e
	}
	return call("·binary", e.OpPos, integer(int(e.Op)), e.X, e.Y)
}

func (r *rewriter) unary(e *syntax.UnaryExpr) syntax.Expr {
	e.X = r.expr(e.X)
	switch e.Op {
	case syntax.STAR:
		e.X = call("·items", e.OpPos, e.X)
	case syntax.PLUS, syntax.MINUS, syntax.TILDE:
		e.X = call("·number", e.OpPos, e.X)
	}
	return e
}

func (r *rewriter) bound(e syntax.Expr) syntax.Expr {
	if e == nil {
		return &syntax.Ident{Name: "·none"}
	}
	return r.expr(e)
}

// dict avoids Starlark's own literal, which refuses a repeated key.
func (r *rewriter) dict(e *syntax.DictExpr) syntax.Expr {
	flat := &syntax.TupleExpr{Lparen: e.Lbrace, Rparen: e.Rbrace}
	for _, item := range e.List {
		entry := item.(*syntax.DictEntry)
		flat.List = append(flat.List, r.expr(entry.Key), r.expr(entry.Value))
	}
	return call("·dict", e.Lbrace, flat)
}

func (r *rewriter) comprehension(e *syntax.Comprehension) {
	e.Body = r.expr(e.Body)
	for _, clause := range e.Clauses {
		switch clause := clause.(type) {
		case *syntax.ForClause:
			clause.X = call("·items", clause.In, r.expr(clause.X))
		case *syntax.IfClause:
			clause.Cond = r.expr(clause.Cond)
		}
	}
}

func call(name string, at syntax.Position, args ...syntax.Expr) syntax.Expr {
	return &syntax.CallExpr{Fn: &syntax.Ident{NamePos: at, Name: name}, Lparen: at, Args: args, Rparen: at}
}

func text(s string) syntax.Expr { return &syntax.Literal{Token: syntax.STRING, Value: s} }
func integer(n int) syntax.Expr { return &syntax.Literal{Token: syntax.INT, Value: int64(n)} }
