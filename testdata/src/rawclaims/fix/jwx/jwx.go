package jwx

import "github.com/lestrrat-go/jwx/v2/jwt"

const claimIssuer = "iss"

func registered(t jwt.Token) {
	t.Get("sub") // want "use jwt.SubjectKey"
	t.Get("iss") // want "use claimIssuer"
}
