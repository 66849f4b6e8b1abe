package edits

import (
	"fmt"

	"example.com/fixtures/rawclaims/fix/access"
)

func missing(c access.Claims) {
	fmt.Println(c["role"], c["tenant"]) // want "use claim.Role" "use claim.Tenant"
}

var current access.Claims
