// The library is not required here, since it has no tag yet: go install and go get take its latest
// commit, and go.work takes the checkout. A replace would keep the module from being installed.
module github.com/kleene/kleene/examples/analyzer

go 1.26.0

require (
	github.com/golangci/plugin-module-register v0.1.2
	golang.org/x/tools v0.53.0
)

require (
	golang.org/x/mod v0.43.0 // indirect
	golang.org/x/sync v0.25.0 // indirect
)
