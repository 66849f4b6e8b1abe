package edits

import (
	"example.com/fixtures/rawclaims/fix/access"
	names "example.com/fixtures/rawclaims/fix/claim"
)

const claimOwn = "own"

func fixed(c access.Claims) {
	_ = c[names.Role]
	_ = c["role"]           // want `use claim.Role \(rawclaims/literal\)`
	_ = c["plan"]           // want "use claim.Plan"
	access.Typed(c, "plan") // want "use claim.Plan"
	access.Typed(c, "role") // want "use claim.Role"
	_ = c["user"]           // want "use access.UserKey"
	_ = c["group_id"]       // want "use access.GroupIDKey"
	_ = c["own"]            // want "use claimOwn"
	const nearby = "nearby"
	_, _ = c[nearby], c["nearby"] // want "use nearby"
}

func left(c access.Claims, claimOwn int) {
	_ = c["twice"]                      // want "use access.TwiceKey or claim.Twice"
	_ = c["email"]                      // want `declare const ClaimEmail = "email"`
	_ = c["name"]                       // want "declare"
	_ = c["owner"]                      // want "declare"
	_ = c["billing"]                    // want "declare"
	_ = c["https://example.com/org_id"] // want "declare const ClaimOrgID ="
	_ = c["secret"]                     // want "declare"
	_ = c["private"]                    // want "declare"
	_ = c["nearby"]                     // want "declare"
	_ = c["own"]                        // want "use claimOwn"
	access.Typed(c, "tenant")           // want "use claim.Tenant"
}
