package analysis

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"math/big"
	"slices"

	"github.com/ajar-poly/ajar"
)

// Parse reads a Go file of functions. An error starts with its place in the file.
func Parse(filename, source string) ([]*Program, error) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, filename, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	var programs []*Program
	for _, declaration := range file.Decls {
		t := translator{files: files}
		if f, ok := declaration.(*ast.FuncDecl); ok && f.Body != nil {
			for _, field := range f.Type.Params.List {
				t.declareAll(field.Names, field.Type)
			}
			body := t.statement(f.Body)
			programs = append(programs, &Program{Name: f.Name.Name, Variables: t.variables, body: block{body}})
		} else {
			t.fail(declaration, "want a function with a body")
		}
		if t.err != nil {
			return nil, t.err
		}
	}
	if len(programs) == 0 {
		return nil, fmt.Errorf("%s: there is no function to analyse", filename)
	}
	return programs, nil
}

// A translator goes on after an error, and keeps the first.
type translator struct {
	files     *token.FileSet
	variables []string
	visible   []string
	err       error
}

func (t *translator) fail(at ast.Node, message string) {
	if t.err == nil {
		t.err = fmt.Errorf("%v: %s", t.files.Position(at.Pos()), message)
	}
}

func (t *translator) line(at ast.Node) int { return t.files.Position(at.Pos()).Line }

func (t *translator) declare(e ast.Expr) {
	name := types.ExprString(e)
	if !token.IsIdentifier(name) || slices.Contains(t.visible, name) {
		t.fail(e, name+" is not a new name")
	}
	t.visible = append(t.visible, name)
	if !slices.Contains(t.variables, name) {
		t.variables = append(t.variables, name)
	}
}

func (t *translator) declareAll(names []*ast.Ident, kind ast.Expr) {
	if types.ExprString(kind) != "float64" {
		t.fail(kind, "variables are reals: want float64")
	}
	for _, name := range names {
		t.declare(name)
	}
}

// scope returns the function that ends it.
func (t *translator) scope() func() {
	outer := t.visible
	return func() { t.visible = outer }
}

func (t *translator) variable(e ast.Expr) int {
	name := types.ExprString(e)
	if !slices.Contains(t.visible, name) {
		t.fail(e, name+" is not a declared variable")
		return 0
	}
	return slices.Index(t.variables, name)
}

func (t *translator) statement(s ast.Stmt) statement {
	switch s := s.(type) {
	case nil:
		return block{}
	case *ast.BlockStmt:
		defer t.scope()()
		var all block
		for _, each := range s.List {
			all = append(all, t.statement(each))
		}
		return all
	case *ast.DeclStmt:
		return t.declaration(s.Decl.(*ast.GenDecl))
	case *ast.AssignStmt:
		return t.assignment(s)
	case *ast.IncDecStmt:
		v, step := t.variable(s.X), ajar.Const(1)
		if s.Tok == token.DEC {
			step = step.Neg()
		}
		return assign{v, ajar.Var(v).Add(step)}
	case *ast.IfStmt:
		defer t.scope()()
		return block{t.statement(s.Init), branch{t.test(s.Cond), t.statement(s.Body), t.statement(s.Else)}}
	case *ast.ForStmt:
		defer t.scope()()
		return block{t.statement(s.Init), &loop{t.test(s.Cond), block{t.statement(s.Body), t.statement(s.Post)}, t.line(s)}}
	case *ast.ExprStmt:
		if call, ok := s.X.(*ast.CallExpr); ok && len(call.Args) == 1 {
			switch types.ExprString(call.Fun) {
			case "assume":
				return assume{t.test(call.Args[0]).holds}
			case "assert":
				return &assert{t.test(call.Args[0]), t.line(s)}
			}
		}
	}
	t.fail(s, "want var, an assignment, if, for, assume or assert")
	return nil
}

func (t *translator) declaration(d *ast.GenDecl) statement {
	var zeros block
	for _, spec := range d.Specs {
		v, ok := spec.(*ast.ValueSpec)
		if !ok || v.Type == nil || v.Values != nil {
			t.fail(spec, "want var x float64, or x := e")
			break
		}
		t.declareAll(v.Names, v.Type)
		for _, name := range v.Names {
			zeros = append(zeros, assign{t.variable(name), ajar.Const(0)})
		}
	}
	return zeros
}

func (t *translator) assignment(s *ast.AssignStmt) statement {
	if len(s.Lhs) != 1 || len(s.Rhs) != 1 {
		t.fail(s, "assign one variable at a time")
	}
	right := s.Rhs[0]
	switch s.Tok {
	case token.ASSIGN, token.DEFINE:
	case token.ADD_ASSIGN:
		right = &ast.BinaryExpr{X: s.Lhs[0], Op: token.ADD, Y: right}
	case token.SUB_ASSIGN:
		right = &ast.BinaryExpr{X: s.Lhs[0], Op: token.SUB, Y: right}
	default:
		t.fail(s, "want :=, =, += or -=")
	}
	var value ajar.Expr
	random := types.ExprString(right) == "random()"
	if !random {
		value = t.expr(right)
	}
	if s.Tok == token.DEFINE {
		t.declare(s.Lhs[0])
	}
	if random {
		return forget{t.variable(s.Lhs[0])}
	}
	return assign{t.variable(s.Lhs[0]), value}
}

func (t test) not() test { return test{t.fails, t.holds} }

func (t test) and(u test) test { return test{allOf{t.holds, u.holds}, anyOf{t.fails, u.fails}} }

func less(a, b ajar.Expr) test { return test{atom{a.Less(b)}, atom{a.GreaterEq(b)}} }

func equal(a, b ajar.Expr) test {
	return test{atom{a.Equal(b)}, anyOf{atom{a.Less(b)}, atom{a.Greater(b)}}}
}

func (t *translator) test(e ast.Expr) test {
	always := less(ajar.Const(0), ajar.Const(1))
	switch e := e.(type) {
	case nil:
		return always
	case *ast.ParenExpr:
		return t.test(e.X)
	case *ast.UnaryExpr:
		if e.Op == token.NOT {
			return t.test(e.X).not()
		}
	case *ast.BinaryExpr:
		switch e.Op {
		case token.LAND:
			return t.test(e.X).and(t.test(e.Y))
		case token.LOR:
			return t.test(e.X).not().and(t.test(e.Y).not()).not()
		case token.LSS:
			return less(t.expr(e.X), t.expr(e.Y))
		case token.GEQ:
			return less(t.expr(e.X), t.expr(e.Y)).not()
		case token.GTR:
			return less(t.expr(e.Y), t.expr(e.X))
		case token.LEQ:
			return less(t.expr(e.Y), t.expr(e.X)).not()
		case token.EQL:
			return equal(t.expr(e.X), t.expr(e.Y))
		case token.NEQ:
			return equal(t.expr(e.X), t.expr(e.Y)).not()
		}
	}
	switch types.ExprString(e) {
	case "true":
		return always
	case "false":
		return always.not()
	case "maybe()":
		return test{allOf{}, allOf{}}
	}
	t.fail(e, "want a condition")
	return always
}

func (t *translator) expr(e ast.Expr) ajar.Expr {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return t.expr(e.X)
	case *ast.Ident:
		return ajar.Var(t.variable(e))
	case *ast.BasicLit:
		if number, ok := new(big.Rat).SetString(e.Value); ok {
			return ajar.LinearRat(number)
		}
	case *ast.UnaryExpr:
		if e.Op == token.SUB {
			return t.expr(e.X).Neg()
		}
	case *ast.BinaryExpr:
		x, y := t.expr(e.X), t.expr(e.Y)
		switch {
		case e.Op == token.ADD:
			return x.Add(y)
		case e.Op == token.SUB:
			return x.Sub(y)
		case e.Op == token.MUL && x.IsConstant():
			return y.MulRat(x.Constant())
		case e.Op == token.MUL && y.IsConstant():
			return x.MulRat(y.Constant())
		case e.Op == token.QUO && y.IsConstant() && y.Constant().Sign() != 0:
			return x.MulRat(new(big.Rat).Inv(y.Constant()))
		}
	}
	t.fail(e, types.ExprString(e)+" is not an affine expression")
	return ajar.Const(0)
}
