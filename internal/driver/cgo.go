package driver

import (
	"errors"
	"go/constant"
	"go/types"
	"slices"
	"strings"
)

// fromFakeC reports whether an error may only come from not knowing the declarations of C.
func fromFakeC(n *node, err error) bool {
	typeErr, ok := errors.AsType[types.Error](err)
	if !ok {
		return false
	}
	if len(n.Package.CgoFiles) > 0 {
		return !strings.HasPrefix(typeErr.Msg, "undefined: ") && !strings.HasPrefix(typeErr.Msg, "could not import")
	}
	usesC := func(dep *node) bool { return len(dep.Package.CgoFiles) > 0 && !dep.Package.Standard }
	return (typeErr.Soft || strings.Contains(typeErr.Msg, "invalid type") || strings.Contains(typeErr.Msg, "unknown")) &&
		slices.ContainsFunc(n.imports, usesC)
}

// invalidateUnknownConstants takes the type away from constants whose value only C knows. Export data
// cannot hold a typed constant without a value, and gives them all the same one.
func invalidateUnknownConstants(pkg *types.Package) {
	for _, name := range pkg.Scope().Names() {
		if c, ok := pkg.Scope().Lookup(name).(*types.Const); ok && c.Val().Kind() == constant.Unknown {
			*c = *types.NewConst(c.Pos(), pkg, name, types.Typ[types.Invalid], c.Val())
		}
	}
}
