package libraries

// The tables of these libraries are checked against them, although no other fixture uses them.
import (
	_ "firebase.google.com/go/v4/appcheck"
	_ "firebase.google.com/go/v4/auth"
	_ "github.com/appleboy/gin-jwt/v2"
	_ "github.com/coreos/go-oidc"
	_ "github.com/coreos/go-oidc/v3/oidc"
	_ "github.com/dgrijalva/jwt-go"
	_ "github.com/form3tech-oss/jwt-go"
	_ "github.com/go-chi/jwtauth/v5"
	_ "github.com/go-jose/go-jose/v4/jwt"
	_ "github.com/golang-jwt/jwt"
	_ "github.com/golang-jwt/jwt/v4"
	_ "github.com/golang-jwt/jwt/v5"
	_ "github.com/labstack/echo/v4"
	_ "github.com/lestrrat-go/jwx/jwt/openid"
	_ "github.com/lestrrat-go/jwx/v2/jwt/openid"
	_ "github.com/lestrrat-go/jwx/v3/jwt/openid"
	_ "gopkg.in/go-jose/go-jose.v2/jwt"
	_ "gopkg.in/square/go-jose.v2/jwt"
)
