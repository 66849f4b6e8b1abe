package libs_test

import (
	"go/types"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/platformlint/platformlint/internal/fixture"
	"github.com/platformlint/platformlint/internal/libs"
)

func TestTransactionTablesMatchTheLibraries(t *testing.T) {
	t.Parallel()
	keys := slices.Concat(libs.Sends.Keys(), libs.TxSteps.Keys(), libs.Handles.Keys(), libs.RowWriters.Keys(), libs.Injections.Keys())
	if !hasCompiler() {
		keys = slices.DeleteFunc(keys, func(key string) bool { return strings.Contains(key, "confluent") })
	}
	resolved := fixture.Resolve(t, keys)
	for key, sending := range libs.Sends {
		for _, obj := range resolved[key] {
			results := obj.(*types.Func).Signature().Results()
			if channel := results.Len() == 1 && strings.HasPrefix(results.At(0).Type().String(), "chan"); channel != (sending == libs.ByChannel) {
				t.Errorf("%s is listed with the wrong way to send", obj)
			}
		}
	}
	for key, step := range libs.TxSteps {
		for _, obj := range resolved[key] {
			params := slices.Collect(obj.Type().Underlying().(*types.Signature).Params().Variables())
			if takesCallback := slices.ContainsFunc(params, isCallback); takesCallback != (step == libs.TxRun) {
				t.Errorf("%s is listed as the wrong step", obj)
			}
		}
	}
}

func hasCompiler() bool {
	out, err := exec.Command("go", "env", "CGO_ENABLED").Output()
	return err == nil && strings.TrimSpace(string(out)) == "1"
}

func isCallback(param *types.Var) bool {
	_, ok := param.Type().(*types.Signature)
	return ok
}

func TestStandardAndTelemetryPackages(t *testing.T) {
	t.Parallel()
	for path, want := range map[string][2]bool{
		"log/slog":                {true, false},
		"app/base":                {false, false},
		"go.uber.org/zap/zapcore": {false, true},
		"go.uber.org/zapper":      {false, false},
	} {
		if got := [2]bool{libs.IsStandard(path), libs.IsTelemetry(path)}; got != want {
			t.Errorf("%s: standard and telemetry are %v, want %v", path, got, want)
		}
	}
}
