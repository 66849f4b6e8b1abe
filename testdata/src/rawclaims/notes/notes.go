// Package notes holds what inspect should list, and what it should not.
package notes

import (
	"os"

	"github.com/golang-jwt/jwt/v5"
)

type Customer jwt.MapClaims

func (c Customer) pick(first, second string) (any, any) { return c[first], c[second] }

func read(c Customer, row map[string]any, settings struct{ Group, Column string }) {
	fromEnvironment := os.Getenv("CLAIM")
	_, _, _ = c[fromEnvironment], c[settings.Group], row[settings.Column]
}
