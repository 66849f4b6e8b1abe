package edits

import "example.com/fixtures/rawclaims/fix/access"

func shadowed(claim access.Claims, access int) {
	_ = claim["role"] // want "use claim.Role"
	_ = claim["user"] // want "use access.UserKey"
}
