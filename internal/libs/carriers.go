package libs

// Carrier says how a function that knows nothing of claims hands on a map, or its keys.
type Carrier uint8

// The ways to hand something on.
const (
	// CarriesFirst returns what its first argument holds.
	CarriesFirst Carrier = iota + 1
	// CarriesKeys returns the keys of its first argument.
	CarriesKeys
	// CopiesKeys gives its first argument the keys of its second.
	CopiesKeys
	// VisitsKeys calls its second argument with each key of its first.
	VisitsKeys
	// ComparesKeys compares its two arguments, or the second with the elements of the first.
	ComparesKeys
	// StoresValue keeps its last argument in a request's context, under the one before.
	StoresValue
	// LoadsValue returns what a request's context keeps under its argument.
	LoadsValue
)

// Carriers lists the functions through which claims are followed without reading their bodies.
var Carriers = Table[Carrier]{
	"maps.All":          CarriesFirst,
	"maps.Clone":        CarriesFirst,
	"maps.Collect":      CarriesFirst,
	"maps.Copy":         CopiesKeys,
	"maps.DeleteFunc":   VisitsKeys,
	"maps.Insert":       CopiesKeys,
	"maps.Keys":         CarriesKeys,
	"slices.Clone":      CarriesFirst,
	"slices.Collect":    CarriesFirst,
	"slices.Contains":   ComparesKeys,
	"slices.Sorted":     CarriesFirst,
	"slices.Values":     CarriesFirst,
	"strings.EqualFold": ComparesKeys,

	"context.WithValue":     StoresValue,
	"context.Context.Value": LoadsValue,

	"github.com/gin-gonic/gin.Context.Set":          StoresValue,
	"github.com/gin-gonic/gin.Context.Get":          LoadsValue,
	"github.com/gin-gonic/gin.Context.GetStringMap": LoadsValue,
	"github.com/gin-gonic/gin.Context.MustGet":      LoadsValue,
	"github.com/gin-gonic/gin.Context.Value":        LoadsValue,
	"github.com/labstack/echo.Context.Set":          StoresValue,
	"github.com/labstack/echo.Context.Get":          LoadsValue,
}
