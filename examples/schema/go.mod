// The library is not required here, since it has no tag yet: go install and go get take its latest
// commit, and go.work takes the checkout. A replace would keep the module from being installed.
module github.com/kleene/kleene/examples/schema

go 1.23

require github.com/santhosh-tekuri/jsonschema/v6 v6.0.3

require golang.org/x/text v0.14.0 // indirect
