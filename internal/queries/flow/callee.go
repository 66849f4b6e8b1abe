package flow

import (
	"go/types"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/typekind"
)

// callee is what a function's declaration tells, without its body.
type callee struct {
	form    sqlapi.Form
	builder sqlapi.Builder
	op      sqlapi.Op
	// starts says that the call begins a chain, rather than continuing its receiver's.
	starts bool
	// sqlParam is the index of the SQL that a library function or a handle of the project runs, or -1.
	sqlParam int
	// message says that the function logs, traces or makes an error.
	message bool
	// mayRun says that SQL which is passed to the function is presumably run.
	mayRun bool
}

// dynamicCallee stands for a function value.
var dynamicCallee = &callee{sqlParam: -1, mayRun: true}

func (in *interpreter) callee(fn *types.Func) *callee {
	if fn == nil || fn.Pkg() == nil {
		return dynamicCallee
	}
	fn = fn.Origin()
	c, ok := in.callees[fn]
	if !ok {
		c = in.classify(fn)
		in.callees[fn] = c
	}
	return c
}

func (in *interpreter) classify(fn *types.Func) *callee {
	path := fn.Pkg().Path()
	c := &callee{sqlParam: sqlapi.SQLParameter(fn), message: sqlapi.MakesMessages(path) || soundsLikeMessage(fn)}
	c.form, _ = sqlapi.Forms.Lookup(fn)
	library, isLibrary := libs.Find(path)
	first, _, _ := strings.Cut(path, "/")
	standard := !strings.Contains(first, ".")
	c.mayRun = in.isOwn(path) || sqlapi.SoundsLikeRunner(fn.Name()) && !standard && (!isLibrary || library.Domain&libs.Database != 0)

	receiver, results := fn.Signature().Recv(), fn.Signature().Results()
	abstract := typekind.IsInterfaceMethod(fn)
	if abstract && c.sqlParam < 0 && in.isOwn(path) {
		c.sqlParam = handleSQLParameter(fn)
	}
	switch {
	case receiver != nil && sqlapi.BuilderOf(receiver.Type()) != 0:
		c.builder = sqlapi.BuilderOf(receiver.Type())
		c.op = c.builder.Op(fn.Name())
	case results.Len() == 0:
	case !standard && !in.isOwn(path) && !c.message && tidiesText(fn.Signature()):
		c.form = sqlapi.Keep
	case abstract && fn.Signature().Params().Len() > 0 && (fn.Name() == "Rebind" || fn.Name() == "BindNamed"):
		c.form = sqlapi.Keep
	case abstract || isLibrary:
		c.classifyStart(fn, isLibrary)
	}
	return c
}

// tidiesText reports whether a function maps a string to a string. In a third party's
// package that is for indenting or quoting, since it knows nothing of the project's filters.
func tidiesText(signature *types.Signature) bool {
	return signature.Recv() == nil && signature.Params().Len() == 1 && signature.Results().Len() == 1 &&
		isString(signature.Params().At(0).Type()) && isString(signature.Results().At(0).Type())
}

// classifyStart recognises the constructors of chains, also where an interface of the project repeats them.
func (c *callee) classifyStart(fn *types.Func, isLibrary bool) {
	result := fn.Signature().Results().At(0).Type()
	builder := sqlapi.BuilderOf(result)
	op := builder.Op(fn.Name())
	constructs := sqlapi.NewSelect <= op && op <= sqlapi.NewGeneric || op == sqlapi.Raw && fn.Signature().Params().Len() > 0
	twin, _, _ := types.LookupFieldOrMethod(result, true, fn.Pkg(), fn.Name())
	if constructs || !isLibrary && op != sqlapi.Neutral && twin != nil && types.Identical(twin.Type(), fn.Type()) {
		c.builder, c.op, c.starts = builder, op, true
	}
}

// isOwn reports whether a package is in the module that is being analysed.
func (in *interpreter) isOwn(path string) bool {
	module := in.pass.Module
	return path == in.pass.Pkg.Path() || module != nil && module.Path != "" && strings.HasPrefix(path+"/", module.Path+"/")
}

var messageWords = []string{
	"log", "logf", "logs", "logger", "logging", "debug", "debugf", "debugw", "info", "infof", "infow", "warn", "warnf", "warnw", "warning", "warningf",
	"error", "errorf", "errorw", "errors", "err", "errs", "fatal", "fatalf", "panic", "panicf", "print", "printf", "println", "wrap", "wrapf",
	"trace", "tracef", "tracer", "tracing", "span", "metrics", "telemetry",
}

// soundsLikeMessage judges by the first word of a function's name, and the last of its type's or its package's.
func soundsLikeMessage(fn *types.Func) bool {
	if sqlapi.SoundsLikeRunner(fn.Name()) {
		return false
	}
	owner := fn.Pkg().Name()
	if receiver := fn.Signature().Recv(); receiver != nil && symbol.TypeName(receiver.Type()) != nil {
		owner = entity.Snake(symbol.TypeName(receiver.Type()).Name())
	}
	return startsMessage(fn.Name()) || slices.Contains(messageWords, owner[strings.LastIndexByte(owner, '_')+1:])
}

func startsMessage(name string) bool {
	verb, _, _ := strings.Cut(entity.Snake(name), "_")
	return slices.Contains(messageWords, verb)
}
