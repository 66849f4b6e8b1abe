package libs

// Carrier says how a function that knows nothing of claims hands on a map, or its keys.
type Carrier uint8

// The ways to hand something on.
const (
	// CarriesFirst returns what its first argument holds.
	CarriesFirst Carrier = iota + 1
	// CarriesAny returns what any of its arguments holds.
	CarriesAny
	// CarriesKeys returns the keys of its arguments.
	CarriesKeys
	// CopiesKeys gives its first argument the keys of its second.
	CopiesKeys
	// VisitsKeys calls its second argument with each key of its first.
	VisitsKeys
	// LooksUpKey uses its second argument, or each element of it, as a key of its first.
	LooksUpKey
	// ComparesKeys compares its two arguments, or the second with the elements of the first.
	ComparesKeys
	// StoresValue keeps its last argument in a request's context, under the one before.
	StoresValue
	// LoadsValue returns what a request's context keeps under its argument.
	LoadsValue
	// StoresOrLoadsValue is StoresValue with two arguments, and LoadsValue with one.
	StoresOrLoadsValue
)

// Carriers lists the functions through which claims are followed without reading their bodies.
var Carriers = Table[Carrier]{
	"cmp.Or":            CarriesAny,
	"maps.All":          CarriesFirst,
	"maps.Clone":        CarriesFirst,
	"maps.Collect":      CarriesFirst,
	"maps.Copy":         CopiesKeys,
	"maps.DeleteFunc":   VisitsKeys,
	"maps.Insert":       CopiesKeys,
	"maps.Keys":         CarriesKeys,
	"slices.Clone":      CarriesFirst,
	"slices.Collect":    CarriesFirst,
	"slices.Concat":     CarriesAny,
	"slices.Contains":   ComparesKeys,
	"slices.Sorted":     CarriesFirst,
	"slices.Values":     CarriesFirst,
	"strings.EqualFold": ComparesKeys,
	"strings.ToLower":   CarriesFirst,
	"strings.TrimSpace": CarriesFirst,

	"github.com/samber/lo.Contains":   ComparesKeys,
	"github.com/samber/lo.HasKey":     LooksUpKey,
	"github.com/samber/lo.Keys":       CarriesKeys,
	"github.com/samber/lo.OmitByKeys": LooksUpKey,
	"github.com/samber/lo.PickByKeys": LooksUpKey,
	"github.com/samber/lo.ValueOr":    LooksUpKey,

	"context.WithValue":     StoresValue,
	"context.Context.Value": LoadsValue,

	"github.com/gin-gonic/gin.Context.Set":          StoresValue,
	"github.com/gin-gonic/gin.Context.Get":          LoadsValue,
	"github.com/gin-gonic/gin.Context.GetStringMap": LoadsValue,
	"github.com/gin-gonic/gin.Context.MustGet":      LoadsValue,
	"github.com/gin-gonic/gin.Context.Value":        LoadsValue,
	"github.com/gofiber/fiber.Ctx.Locals":           StoresOrLoadsValue,
	"github.com/labstack/echo.Context.Set":          StoresValue,
	"github.com/labstack/echo.Context.Get":          LoadsValue,
}

// MapView says how a type shows the entries of a map, one at a time.
type MapView struct {
	// Entry is the method that returns the current entry, and Key the field that holds its key.
	Entry, Key string
}

// MapViews lists the types that are followed as if they were the map that they show.
var MapViews = Table[MapView]{
	"github.com/lestrrat-go/iter/mapiter.Iterator": {Entry: "Pair"},
	"github.com/lestrrat-go/iter/mapiter.Pair":     {Key: "Key"},
}
