package libs

// Injection says what a function or type of a dependency-injection library means for wiring.
// Constructors need no row: any function that is passed as an empty interface is taken for one.
type Injection uint8

// The parts of a container's vocabulary.
const (
	// Annotate takes a constructor or value, then options.
	Annotate Injection = iota + 1
	// Supply takes values.
	Supply
	// As takes pointers to the interfaces under which results are provided.
	As
	// ParamTags takes a struct tag for each parameter.
	ParamTags
	// ResultTags takes a struct tag for each result.
	ResultTags
	// Named takes the name or group of all results.
	Named
	// Annotated is a struct of a constructor and its name or group.
	Annotated
	// Bundle is embedded in a struct whose fields are injected or provided one by one.
	Bundle
	// Option is the type of a set of constructors.
	Option
	// Start makes a container of the options that it is given.
	Start
)

// Injections describes fx and dig.
var Injections = Table[Injection]{
	"go.uber.org/dig.Container.Provide": Annotate,
	"go.uber.org/dig.Scope.Provide":     Annotate,
	"go.uber.org/dig.As":                As,
	"go.uber.org/dig.Group":             Named,
	"go.uber.org/dig.Name":              Named,
	"go.uber.org/dig.In":                Bundle,
	"go.uber.org/dig.Out":               Bundle,

	"go.uber.org/fx.Annotate":   Annotate,
	"go.uber.org/fx.Annotated":  Annotated,
	"go.uber.org/fx.As":         As,
	"go.uber.org/fx.New":        Start,
	"go.uber.org/fx.Option":     Option,
	"go.uber.org/fx.ParamTags":  ParamTags,
	"go.uber.org/fx.ResultTags": ResultTags,
	"go.uber.org/fx.Supply":     Supply,
	"go.uber.org/fx.Replace":    Supply,
}
