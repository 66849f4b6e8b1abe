package libs_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/platformlint/platformlint/internal/fixture"
	"github.com/platformlint/platformlint/internal/libs"
)

func TestFailureTablesNameRealObjects(t *testing.T) {
	keys := slices.Concat(
		libs.Failures.Keys(), libs.NilWrappers.Keys(), libs.Exits.Keys(), libs.StackDumps.Keys(),
		libs.ErrorCarriers.Keys(), libs.CarrierFinishers.Keys(), libs.Writes.Keys(), libs.Destinations.Keys(),
		libs.RequestContexts.Keys(), libs.HandlerParameters.Keys(), libs.Spawners.Keys(), libs.Replies.Keys(),
		libs.Questions.Keys(),
	)
	if !hasCompiler() {
		keys = slices.DeleteFunc(keys, func(key string) bool { return strings.Contains(key, "confluent") })
	}
	fixture.Resolve(t, keys)
}

func TestDoesIO(t *testing.T) {
	for path, want := range map[string]bool{
		"github.com/jackc/pgx/v5/pgxpool": true,
		"github.com/redis/go-redis/v9":    true,
		"net/smtp":                        true,
		"database/sql/driver":             false,
		"github.com/golang-jwt/jwt/v5":    false,
		"net/smtpx":                       false,
	} {
		if got := libs.DoesIO(path); got != want {
			t.Errorf("DoesIO(%q) = %v, want %v", path, got, want)
		}
	}
}
