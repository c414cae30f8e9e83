module github.com/kleene/kleene/examples/schema

go 1.23

require (
	github.com/santhosh-tekuri/jsonschema/v6 v6.0.3
	github.com/kleene/kleene v0.0.0
)

require golang.org/x/text v0.14.0 // indirect

replace github.com/kleene/kleene => ../..
