# "golangci-lint custom" reads this file and builds bin/golangci-lint with the plugin inside.
version: v2.15.0
name: golangci-lint
destination: ./bin
plugins:
  - module: github.com/platformlint/platformlint
    import: github.com/platformlint/platformlint/plugin
    path: . # in another repository, the path of a checkout of platformlint
