package libs

var jwtLibraries = []Library{
	{Path: "github.com/golang-jwt/jwt", Domain: JWT},
	{Path: "github.com/dgrijalva/jwt-go", Domain: JWT},
	{Path: "github.com/form3tech-oss/jwt-go", Domain: JWT},
	{Path: "github.com/appleboy/gin-jwt", Domain: JWT},
	{Path: "github.com/lestrrat-go/jwx", Domain: JWT},
	{Path: "github.com/go-chi/jwtauth", Domain: JWT},
	{Path: "github.com/go-jose/go-jose", Domain: JWT},
	{Path: "gopkg.in/square/go-jose", Domain: JWT},
	{Path: "gopkg.in/go-jose/go-jose", Domain: JWT},
	{Path: "github.com/coreos/go-oidc", Domain: JWT},
	{Path: "firebase.google.com/go", Domain: JWT},
}

// ClaimsType says how a library's type holds claims.
type ClaimsType struct {
	// Field is the plain map that holds them. Without one, the type's values are claims themselves.
	Field string
}

// ClaimsTypes lists the types that are, or hold, a token's claims.
var ClaimsTypes = Table[ClaimsType]{
	"github.com/golang-jwt/jwt.MapClaims":       {},
	"github.com/golang-jwt/jwt.Claims":          {},
	"github.com/dgrijalva/jwt-go.MapClaims":     {},
	"github.com/dgrijalva/jwt-go.Claims":        {},
	"github.com/form3tech-oss/jwt-go.MapClaims": {},
	"github.com/form3tech-oss/jwt-go.Claims":    {},
	"github.com/appleboy/gin-jwt.MapClaims":     {},

	"firebase.google.com/go/auth.Token":                    {Field: "Claims"},
	"firebase.google.com/go/auth.UserRecord":               {Field: "CustomClaims"},
	"firebase.google.com/go/appcheck.DecodedAppCheckToken": {Field: "Claims"},
}

// ClaimsFunc says what a function has to do with claims. Each field lists
// positions, and that of a variadic parameter stands for all its arguments.
type ClaimsFunc struct {
	// Names are the parameters that name a claim.
	Names []int
	// Maps are the parameters that go into a token, or are filled from one.
	Maps []int
	// Fills is true when Maps are filled from the token.
	Fills bool
	// Visitors are the parameters that are called with the name of each claim.
	Visitors []int
	// Results hold a token's claims, or their names.
	Results []int
	// OfToken is true when all this holds only if the first argument is a token, rather than a key or a header.
	OfToken bool
}

const (
	jwxJWT    = "github.com/lestrrat-go/jwx/jwt"
	jwxOpenID = jwxJWT + "/openid"
)

var (
	namesClaim   = ClaimsFunc{Names: []int{0}}
	takesClaims  = ClaimsFunc{Maps: []int{0}}
	fillsClaims  = ClaimsFunc{Maps: []int{0}, Fills: true}
	yieldsClaims = ClaimsFunc{Results: []int{0}}
)

// ClaimsFuncs lists the functions that take claims' names, or that take or return claims as plain maps.
var ClaimsFuncs = func() Table[ClaimsFunc] {
	table := Table[ClaimsFunc]{
		jwxJWT + ".WithClaimValue":          namesClaim,
		jwxJWT + ".WithRequiredClaim":       namesClaim,
		jwxJWT + ".WithTypedClaim":          namesClaim,
		jwxJWT + ".WithMaxDelta":            {Names: []int{1, 2}},
		jwxJWT + ".WithMinDelta":            {Names: []int{1, 2}},
		jwxJWT + ".MaxDeltaIs":              {Names: []int{0, 1}},
		jwxJWT + ".MinDeltaIs":              {Names: []int{0, 1}},
		jwxJWT + ".ClaimContainsString":     namesClaim,
		jwxJWT + ".ClaimValueIs":            namesClaim,
		jwxJWT + ".IsRequired":              namesClaim,
		jwxJWT + ".ErrMissingRequiredClaim": namesClaim,
		jwxJWT + ".NewClaimNameFilter":      namesClaim,

		"github.com/lestrrat-go/jwx/transform.AsMap": {Maps: []int{1}, Fills: true, OfToken: true},

		"github.com/go-chi/jwtauth.FromContext":    {Results: []int{1}},
		"github.com/go-chi/jwtauth.JWTAuth.Encode": takesClaims,
		"github.com/go-chi/jwtauth.SetExpiry":      takesClaims,
		"github.com/go-chi/jwtauth.SetExpiryIn":    takesClaims,
		"github.com/go-chi/jwtauth.SetIssuedAt":    takesClaims,
		"github.com/go-chi/jwtauth.SetIssuedNow":   takesClaims,

		"github.com/coreos/go-oidc/oidc.IDToken.Claims":     fillsClaims,
		"github.com/coreos/go-oidc/oidc.LogoutToken.Claims": fillsClaims,
		"github.com/coreos/go-oidc/oidc.UserInfo.Claims":    fillsClaims,
		"github.com/coreos/go-oidc.IDToken.Claims":          fillsClaims,
		"github.com/coreos/go-oidc.UserInfo.Claims":         fillsClaims,

		"firebase.google.com/go/auth.baseClient.CustomTokenWithClaims": {Maps: []int{2}},
		"firebase.google.com/go/auth.baseClient.SetCustomUserClaims":   {Maps: []int{2}},
		"firebase.google.com/go/auth.UserToImport.CustomClaims":        takesClaims,
		"firebase.google.com/go/auth.UserToUpdate.CustomClaims":        takesClaims,
	}
	for _, pkg := range []string{jwxJWT, jwxOpenID} {
		for _, name := range []string{"Token.Get", "Token.Set", "Token.Has", "Token.Remove", "Builder.Claim", "RegisterCustomField"} {
			table[pkg+"."+name] = namesClaim
		}
		for _, name := range []string{"Token.AsMap", "Token.PrivateClaims", "Token.Keys", "Token.Iterate"} {
			table[pkg+"."+name] = yieldsClaims
		}
		table[pkg+".Token.Walk"] = ClaimsFunc{Visitors: []int{1}}
	}
	for _, pkg := range []string{"github.com/go-jose/go-jose/jwt", "gopkg.in/square/go-jose/jwt", "gopkg.in/go-jose/go-jose/jwt"} {
		table[pkg+".JSONWebToken.Claims"] = ClaimsFunc{Maps: []int{1}, Fills: true}
		table[pkg+".JSONWebToken.UnsafeClaimsWithoutVerification"] = fillsClaims
		table[pkg+".Builder.Claims"] = takesClaims
		table[pkg+".NestedBuilder.Claims"] = takesClaims
	}
	return table
}()

// ClaimNamePackages lists the packages, without major version, whose string constants called "…Key" name claims.
var ClaimNamePackages = []string{jwxJWT, jwxOpenID}

// RegisteredClaims are the seven names of RFC 7519.
var RegisteredClaims = []string{"iss", "sub", "aud", "exp", "nbf", "iat", "jti"}
