package libraries

import (
	"context"
	"net/http"
	"time"

	firebase "firebase.google.com/go/v4/auth"
	ginjwt "github.com/appleboy/gin-jwt/v2"
	"github.com/coreos/go-oidc/v3/oidc"
	dgrijalva "github.com/dgrijalva/jwt-go"
	form3 "github.com/form3tech-oss/jwt-go"
	"github.com/gin-gonic/gin"
	"github.com/go-chi/jwtauth/v5"
	jose "github.com/go-jose/go-jose/v4/jwt"
	"github.com/gofiber/fiber/v2"
	jwt3 "github.com/golang-jwt/jwt"
	jwt4 "github.com/golang-jwt/jwt/v4"
	jwt5 "github.com/golang-jwt/jwt/v5"
	"github.com/labstack/echo/v4"
	jwx1 "github.com/lestrrat-go/jwx/jwt"
	jwk2 "github.com/lestrrat-go/jwx/v2/jwk"
	jwx2 "github.com/lestrrat-go/jwx/v2/jwt"
	"github.com/lestrrat-go/jwx/v3/jwk"
	jwx3 "github.com/lestrrat-go/jwx/v3/jwt"
	"github.com/lestrrat-go/jwx/v3/jwt/openid"
	"github.com/lestrrat-go/jwx/v3/transform"
	"github.com/samber/lo"
	square "gopkg.in/square/go-jose.v2/jwt"
)

func mapClaims(c *gin.Context, token *jwt5.Token) {
	_ = dgrijalva.MapClaims{"a": 1}        // want `claim "a"`
	_ = form3.MapClaims{"b": 1}            // want `claim "b"`
	_ = jwt3.MapClaims{"c": 1}             // want `claim "c"`
	_ = &jwt4.MapClaims{"d": 1}            // want `claim "d"`
	_ = token.Claims.(jwt5.MapClaims)["e"] // want `claim "e"`
	_ = ginjwt.ExtractClaims(c)["f"]       // want `claim "f"`
	_ = token.Header["kid"]
}

func jwx(ctx context.Context, one jwx1.Token, two jwx2.Token, three jwx3.Token, id openid.Token, key jwk.Key) {
	one.Get("a")                           // want `claim "a"`
	_ = one.PrivateClaims()["b"]           // want `claim "b"`
	_ = two.Set("c", "value")              // want `claim "c"`
	_ = two.Remove("d")                    // want `claim "d"`
	three.Has("e")                         // want `claim "e"`
	id.Has("f")                            // want `claim "f"`
	openid.NewBuilder().Claim("g", "h")    // want `claim "g"`
	jwx3.WithRequiredClaim("i")            // want `claim "i"`
	jwx2.WithClaimValue("j", "value")      // want `claim "j"`
	jwx2.WithMaxDelta(time.Hour, "k", "l") // want `claim "k"` `claim "l"`
	jwx3.WithMinDelta(time.Hour, "m", "")  // want `claim "m"`
	jwx3.NewClaimNameFilter("n", "o")      // want `claim "n"` `claim "o"`
	all, _ := two.AsMap(ctx)
	_ = all["p"] // want `claim "p"`
	for _, name := range three.Keys() {
		_ = name == "q" // want `claim "q"`
	}
	get := two.Get
	get("r")                             // want `claim "r"`
	jwx2.Token.Get(two, "s")             // want `claim "s"`
	struct{ jwx3.Token }{three}.Has("t") // want `claim "t"`

	jwx3.WithIssuer("issuer")
	jwx3.WithHeaderKey("Authorization")
	key.Has("kid")

	ofToken, ofKey := map[string]any{}, map[string]any{}
	_, _ = transform.AsMap(three, ofToken), transform.AsMap(key, ofKey)
	_, _ = ofToken["u"], ofKey["kid"] // want `claim "u"`
}

func jwxIteration(ctx context.Context, token jwx2.Token, key jwk2.Key) {
	for it := token.Iterate(ctx); it.Next(ctx); {
		pair := it.Pair()
		_ = pair.Key == "a" || pair.Value == "value" // want `claim "a"`
		switch name, _ := it.Pair().Key.(string); name {
		case "b": // want `claim "b"`
		}
	}
	for it := key.Iterate(ctx); it.Next(ctx); {
		_ = it.Pair().Key == "kid"
	}
	_ = token.Walk(ctx, jwx2.VisitorFunc(func(name string, value any) error {
		_ = name == "c" || value == "value" // want `claim "c"`
		return nil
	}))
}

func utilities(c jwt5.MapClaims, body map[string]any) {
	lo.ValueOr(c, "a", "fallback")       // want `claim "a"`
	lo.OmitByKeys(c, []string{"b", "c"}) // want `claim "b"` `claim "c"`
	lo.Contains(lo.Keys(c), "d")         // want `claim "d"`
	lo.HasKey(body, "a")
}

func chi(r *http.Request, auth *jwtauth.JWTAuth) {
	_, read, _ := jwtauth.FromContext(r.Context())
	_ = read["a"]                             // want `claim "a"`
	written := map[string]any{"b": 1}         // want `claim "b"`
	written["c"] = map[string]any{"inner": 1} // want `claim "c"`
	_, _, _ = auth.Encode(written)
	jwtauth.SetIssuedNow(map[string]any{"d": 1}) // want `claim "d"`
}

func goJose(builder jose.Builder, token *jose.JSONWebToken, old *square.JSONWebToken) {
	builder.Claims(jose.Claims{Subject: "someone"}).Claims(map[string]any{"a": 1}) // want `claim "a"`
	var verified, unverified map[string]any
	keys := map[string]any{"primary": nil}
	_ = token.Claims(keys, &jose.Claims{}, &verified)
	_ = old.UnsafeClaimsWithoutVerification(&unverified)
	_, _ = verified["b"], unverified["c"] // want `claim "b"` `claim "c"`
}

func openID(provider *oidc.Provider, id *oidc.IDToken, info *oidc.UserInfo) {
	var fromToken, discovery map[string]any
	fromInfo := new(map[string]string)
	_, _, _ = id.Claims(&fromToken), info.Claims(fromInfo), provider.Claims(&discovery)
	_, _, _ = fromToken["a"], (*fromInfo)["b"], discovery["jwks_uri"] // want `claim "a"` `claim "b"`
}

func google(ctx context.Context, client *firebase.Client, token *firebase.Token, user *firebase.UserRecord) {
	_ = token.Claims["a"]                                                 // want `claim "a"`
	_ = user.CustomClaims["b"]                                            // want `claim "b"`
	_ = client.SetCustomUserClaims(ctx, "uid", map[string]any{"c": true}) // want `claim "c"`
	_ = token.Firebase.Identities["email"]
}

func frameworks(g *gin.Context, e echo.Context, f *fiber.Ctx, token *firebase.Token) {
	g.Set("identity", token.Claims)
	_ = g.GetStringMap("identity")["a"] // want `claim "a"`
	e.Set("caller", token.Claims)
	_ = e.Get("caller").(map[string]any)["b"] // want `claim "b"`
	f.Locals("bearer", token.Claims)
	_ = f.Locals("bearer").(map[string]any)["c"] // want `claim "c"`
	_ = g.GetStringMap("body")["a"]
}

type profile struct{ CustomClaims map[string]any }

func profiles(id *oidc.IDToken) (fromToken, fromAPI profile) {
	_ = id.Claims(&fromToken.CustomClaims)
	_ = fromToken.CustomClaims["groups"] // want `claim "groups"`
	return fromToken, profile{CustomClaims: map[string]any{"avatar": "none"}}
}
