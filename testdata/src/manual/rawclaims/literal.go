// Package rawclaims holds the examples of the manual.
package rawclaims

import "github.com/golang-jwt/jwt/v5"

func issue(tenant string) *jwt.Token {
	return jwt.NewWithClaims(jwt.SigningMethodHS256, jwt.MapClaims{"tenantId": tenant})
}

func tenantOf(claims jwt.MapClaims) any {
	return claims["tenant_id"] // always nil
}

const ClaimTenant = "tenantId"

func issueFor(tenant string) *jwt.Token {
	return jwt.NewWithClaims(jwt.SigningMethodHS256, jwt.MapClaims{ClaimTenant: tenant})
}

func tenant(claims jwt.MapClaims) any {
	return claims[ClaimTenant]
}
