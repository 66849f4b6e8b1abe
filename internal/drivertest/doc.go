// Package drivertest holds the tests that run one corpus under every driver and require the same findings.
// Those that need golangci-lint and pre-commit have the build tag "integration".
package drivertest
