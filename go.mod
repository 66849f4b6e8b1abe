module github.com/platformlint/platformlint

go 1.26.0

require (
	github.com/agnivade/levenshtein v1.2.2
	golang.org/x/text v0.41.0
	golang.org/x/tools v0.52.0
)

require (
	github.com/DataDog/go-sqllexer v0.2.7 // indirect
	github.com/bmatcuk/doublestar/v4 v4.10.7 // indirect
	github.com/golangci/plugin-module-register v0.1.2 // indirect
	github.com/jinzhu/inflection v1.0.0 // indirect
	github.com/pgplex/pgparser v0.2.0 // indirect
	github.com/rogpeppe/go-internal v1.16.0 // indirect
	github.com/santhosh-tekuri/jsonschema/v6 v6.0.3 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
	golang.org/x/mod v0.42.0 // indirect
	golang.org/x/sync v0.24.0 // indirect
	golang.org/x/sys v0.49.0 // indirect
	golang.org/x/term v0.47.0 // indirect
	honnef.co/go/tools v0.8.2 // indirect
	pgregory.net/rapid v1.3.0 // indirect
)
