// Package symbol names Go objects the way settings, facts and library tables spell them.
package symbol

import (
	"go/types"
	"strings"
)

// Name returns "import/path.Name" for a package-level object, "import/path.Type.Method"
// for a method of a named type or interface, and "" for anything else.
// Instances of generics have the name of their origin.
func Name(obj types.Object) string {
	local := Local(obj)
	if local == "" {
		return ""
	}
	return obj.Pkg().Path() + "." + local
}

// Local is Name without the import path.
func Local(obj types.Object) string {
	if obj == nil || obj.Pkg() == nil {
		return ""
	}
	if fn, ok := obj.(*types.Func); ok {
		fn = fn.Origin()
		if recv := fn.Signature().Recv(); recv != nil {
			if owner := Local(TypeName(recv.Type())); owner != "" {
				return owner + "." + fn.Name()
			}
			return ""
		}
		obj = fn
	}
	if obj.Pkg().Scope().Lookup(obj.Name()) != obj {
		return ""
	}
	return obj.Name()
}

// TypeName returns the declaration of the named type t, through aliases and one pointer, or nil.
func TypeName(t types.Type) types.Object {
	t = types.Unalias(t)
	if pointer, ok := t.(*types.Pointer); ok {
		t = types.Unalias(pointer.Elem())
	}
	if named, ok := t.(*types.Named); ok {
		return named.Origin().Obj()
	}
	return nil
}

// Unversioned drops the major version from an import path, so that one name
// serves every release of a library: "a/b/v5/c" is "a/b/c", and "gopkg.in/b.v2" is "gopkg.in/b".
func Unversioned(path string) string {
	for i := 1; i+1 < len(path); i++ {
		if path[i] != 'v' || path[i-1] != '/' && path[i-1] != '.' {
			continue
		}
		end := i + 1
		for end < len(path) && '0' <= path[end] && path[end] <= '9' {
			end++
		}
		if end > i+1 && (end == len(path) || path[end] == '/') {
			return path[:i-1] + path[end:]
		}
	}
	return path
}

var receiverPunctuation = strings.NewReplacer("(", "", ")", "", "*", "")

// Normalize turns the other usual spellings of a method, "(*a/b.T).M" and "a/b.(*T).M", into Name's.
func Normalize(name string) string { return receiverPunctuation.Replace(strings.TrimSpace(name)) }
