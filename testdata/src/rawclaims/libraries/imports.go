package libraries

// The tables of these libraries are checked against them, although no other fixture uses them.
import (
	_ "firebase.google.com/go/v4/appcheck"
	_ "github.com/coreos/go-oidc"
	_ "github.com/lestrrat-go/jwx/jwt/openid"
	_ "github.com/lestrrat-go/jwx/v2/jwt/openid"
	_ "gopkg.in/go-jose/go-jose.v2/jwt"
)
