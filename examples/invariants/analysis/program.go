package analysis

import (
	"embed"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"math/big"
	"slices"

	"github.com/ajar-poly/ajar"
)

//go:embed samples
var samples embed.FS

// A Program is a list of statements that has been checked.
type Program struct {
	Name      string
	Variables []string // in order of first appearance
	body      *ast.BlockStmt
	files     *token.FileSet
}

// Samples returns the programs in the directory samples.
func Samples() ([]*Program, error) {
	entries, err := samples.ReadDir("samples")
	if err != nil {
		return nil, err
	}
	programs := make([]*Program, len(entries))
	for i, entry := range entries {
		source, err := samples.ReadFile("samples/" + entry.Name())
		if err != nil {
			return nil, err
		}
		if programs[i], err = Parse(entry.Name(), string(source)); err != nil {
			return nil, err
		}
	}
	return programs, nil
}

// Parse reads a program. An error starts with its place in the source.
func Parse(name, source string) (*Program, error) {
	p := &Program{Name: name, files: token.NewFileSet()}
	file, err := parser.ParseFile(p.files, name, "package p; func _() { /*line :1:1*/"+source+"\n}", parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	if len(file.Decls) > 1 {
		return nil, fmt.Errorf("%v: this brace closes nothing", p.files.Position(file.Decls[0].End()-1))
	}
	p.body = file.Decls[0].(*ast.FuncDecl).Body
	var callee ast.Expr
	for node := range ast.Preorder(p.body) {
		if fault := fault(node); fault != "" {
			return nil, fmt.Errorf("%v: %s", p.files.Position(node.Pos()), fault)
		}
		switch n := node.(type) {
		case *ast.CallExpr:
			callee = n.Fun
		case *ast.Ident:
			if n != callee && !slices.Contains(p.Variables, n.Name) {
				p.Variables = append(p.Variables, n.Name)
			}
		}
	}
	return p, nil
}

// fault says why a node is not in the language, or nothing if it is.
func fault(node ast.Node) string {
	switch n := node.(type) {
	case *ast.BlockStmt, *ast.IfStmt, *ast.ForStmt:
	case *ast.AssignStmt:
		if _, ok := n.Lhs[0].(*ast.Ident); !ok || len(n.Lhs) != 1 || len(n.Rhs) != 1 {
			return "assign to one variable at a time"
		}
		if _, ok := compound[n.Tok]; !ok && n.Tok != token.ASSIGN {
			return "want =, +=, -=, *= or /=; variables need no declaration"
		}
	case *ast.IncDecStmt:
		if _, ok := n.X.(*ast.Ident); !ok {
			return "want a variable"
		}
	case *ast.ExprStmt:
		if name, _ := call(n); name != "assume" && name != "assert" {
			return "want assume(condition) or assert(condition)"
		}
	case ast.Stmt:
		return "want an assignment, if, for, assume or assert"
	case *ast.Ident:
		if n.Name == "true" || n.Name == "false" {
			return "want a comparison, such as 0 < 1"
		}
	}
	return ""
}

func (p *Program) line(node ast.Node) int { return p.files.Position(node.Pos()).Line }

// call returns the name and argument of a call that has one argument.
func call(s *ast.ExprStmt) (name string, argument ast.Expr) {
	if c, ok := s.X.(*ast.CallExpr); ok && len(c.Args) == 1 {
		return types.ExprString(c.Fun), c.Args[0]
	}
	return "", nil
}

var compound = map[token.Token]token.Token{
	token.ADD_ASSIGN: token.ADD, token.SUB_ASSIGN: token.SUB, token.MUL_ASSIGN: token.MUL, token.QUO_ASSIGN: token.QUO,
}

// assigned returns the new value: x + e for x += e.
func assigned(s *ast.AssignStmt) ast.Expr {
	if op, ok := compound[s.Tok]; ok {
		return &ast.BinaryExpr{X: s.Lhs[0], Op: op, Y: s.Rhs[0]}
	}
	return s.Rhs[0]
}

// stepped returns the new value: x + 1 for x++.
func stepped(s *ast.IncDecStmt) ast.Expr {
	op := token.ADD
	if s.Tok == token.DEC {
		op = token.SUB
	}
	return &ast.BinaryExpr{X: s.X, Op: op, Y: &ast.BasicLit{Kind: token.INT, Value: "1"}}
}

// linear translates an expression, or returns false if it is not linear.
func (p *Program) linear(e ast.Expr) (ajar.Expr, bool) {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return ajar.Var(slices.Index(p.Variables, e.Name)), true
	case *ast.BasicLit:
		if number, ok := new(big.Rat).SetString(e.Value); ok {
			return ajar.LinearRat(number), true
		}
	case *ast.UnaryExpr:
		if x, ok := p.linear(e.X); ok && e.Op == token.SUB {
			return x.Neg(), true
		}
	case *ast.BinaryExpr:
		x, xOK := p.linear(e.X)
		y, yOK := p.linear(e.Y)
		switch {
		case !xOK || !yOK:
		case e.Op == token.ADD:
			return x.Add(y), true
		case e.Op == token.SUB:
			return x.Sub(y), true
		case e.Op == token.MUL && x.IsConstant():
			return y.MulRat(x.Constant()), true
		case e.Op == token.MUL && y.IsConstant():
			return x.MulRat(y.Constant()), true
		case e.Op == token.QUO && y.IsConstant() && y.Constant().Sign() != 0:
			return x.MulRat(new(big.Rat).Inv(y.Constant())), true
		}
	}
	return ajar.Expr{}, false
}
