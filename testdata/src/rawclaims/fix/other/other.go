package other

import _ "example.com/fixtures/rawclaims/fix/other/internal/claims"

// These only happen to have the values of claims.
const (
	RoleColumn = "role"
	EmailField = "email"
)
