package edits

// none is in a file without imports.
func none() any { return current["role"] } // want "use claim.Role"
