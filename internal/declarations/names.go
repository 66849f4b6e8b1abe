package declarations

import (
	"go/ast"
	"go/token"
)

// Names lists a file's package-level names, and its methods, of interfaces too, as "Type.Method".
func Names(file *ast.File) []string {
	var names []string
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			names = append(names, funcName(decl))
		case *ast.GenDecl:
			if decl.Tok != token.IMPORT {
				for _, spec := range decl.Specs {
					names = append(names, specNames(spec)...)
				}
			}
		}
	}
	return names
}

func specNames(spec ast.Spec) []string {
	var names []string
	switch spec := spec.(type) {
	case *ast.ValueSpec:
		for _, name := range spec.Names {
			names = append(names, name.Name)
		}
	case *ast.TypeSpec:
		names = append(names, spec.Name.Name)
		if iface, ok := spec.Type.(*ast.InterfaceType); ok {
			for _, method := range iface.Methods.List {
				for _, name := range method.Names {
					names = append(names, spec.Name.Name+"."+name.Name)
				}
			}
		}
	}
	return names
}

// funcName returns "Func" or "Type.Method".
func funcName(decl *ast.FuncDecl) string {
	if decl.Recv != nil && len(decl.Recv.List) > 0 {
		for n := range ast.Preorder(decl.Recv.List[0].Type) {
			if id, ok := n.(*ast.Ident); ok {
				return id.Name + "." + decl.Name.Name
			}
		}
	}
	return decl.Name.Name
}

// Enclosing returns the name of the package-level declaration around pos, or "".
func Enclosing(file *ast.File, pos token.Pos) string {
	for _, decl := range file.Decls {
		if pos < decl.Pos() || pos >= decl.End() {
			continue
		}
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			return funcName(decl)
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				if names := specNames(spec); len(names) > 0 && pos < spec.End() {
					return names[0]
				}
			}
		}
	}
	return ""
}
