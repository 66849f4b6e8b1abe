package rawclaims

import "github.com/golang-jwt/jwt/v5"

const accountClaim = "user_id"

func account(claims jwt.MapClaims) any { return claims[accountClaim] }

const ClaimUser = "userId"

func user(claims jwt.MapClaims) any { return claims[ClaimUser] }
