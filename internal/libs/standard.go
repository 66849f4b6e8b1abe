package libs

import (
	"slices"
	"strings"
)

var standardRoots = strings.Fields(`archive bufio bytes cmp compress container context crypto database debug embed
	encoding errors expvar flag fmt go hash html image index internal io iter log maps math mime net os path plugin
	reflect regexp runtime slices sort strconv strings structs sync syscall testing text time unicode unique unsafe weak`)

// IsStandard reports whether a package is in the standard library. The lack
// of a dot does not tell: a module may be called "app".
func IsStandard(importPath string) bool {
	root, _, _ := strings.Cut(importPath, "/")
	return slices.Contains(standardRoots, root)
}

var telemetryLibraries = []string{
	"github.com/apex/log", "github.com/charmbracelet/log", "github.com/go-kit/kit/log", "github.com/go-kit/log",
	"github.com/go-logr", "github.com/golang/glog", "github.com/hashicorp/go-hclog", "github.com/inconshreveable/log15",
	"github.com/prometheus/client_golang", "github.com/rs/zerolog", "github.com/sirupsen/logrus",
	"go.opentelemetry.io", "go.uber.org/zap", "golang.org/x/exp/slog", "k8s.io/klog",
}

// IsTelemetry reports whether a package is part of a library for logs, metrics or traces.
func IsTelemetry(importPath string) bool {
	return slices.ContainsFunc(telemetryLibraries, func(library string) bool {
		rest, ok := strings.CutPrefix(importPath, library)
		return ok && (rest == "" || rest[0] == '/')
	})
}
