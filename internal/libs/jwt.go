package libs

var jwtLibraries = []Library{
	{Path: "github.com/golang-jwt/jwt", Domain: JWT},
	{Path: "github.com/dgrijalva/jwt-go", Domain: JWT},
	{Path: "github.com/appleboy/gin-jwt", Domain: JWT},
	{Path: "github.com/lestrrat-go/jwx", Domain: JWT},
	{Path: "github.com/go-chi/jwtauth", Domain: JWT},
	{Path: "github.com/go-jose/go-jose", Domain: JWT},
	{Path: "github.com/coreos/go-oidc", Domain: JWT},
	{Path: "firebase.google.com/go", Domain: JWT},
}
