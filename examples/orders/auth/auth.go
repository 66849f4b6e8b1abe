// Package auth issues and reads tokens.
package auth

import "github.com/golang-jwt/jwt/v5"

// ClaimCustomer names the claim that holds the customer's ID.
const ClaimCustomer = "customerId"

// Issue signs a token for a customer.
func Issue(customer string, key []byte) (string, error) {
	return jwt.NewWithClaims(jwt.SigningMethodHS256, jwt.MapClaims{ClaimCustomer: customer}).SignedString(key)
}

// Customer breaks rawclaims: it spells the claim's name a second time.
func Customer(claims jwt.MapClaims) (string, bool) {
	customer, ok := claims["customerId"].(string)
	return customer, ok
}
