package kleene_test

import (
	"context"
	"fmt"

	"github.com/kleene/kleene"
)

func Example() {
	fmt.Println(kleene.Simplify("c* + c*a(b + c*a)*c*"))
	fmt.Println(kleene.Includes("(a+b)*", "a*b"))
	fmt.Println(kleene.Equivalent("(ab)*a", "a(ba)*"))
	// Output:
	// (ab*+c)* <nil>
	// true <nil>
	// true <nil>
}

func ExampleSimplify_goPattern() {
	const pattern = `^(?:[0-9][0-9]*)\.(json|jsonl|yaml|yml).*`
	for _, syntax := range []kleene.Syntax{kleene.GoFind, kleene.GoFullMatch, kleene.GoMatch} {
		fmt.Println(kleene.Simplify(pattern, kleene.WithSyntax(syntax)))
	}
	// Output:
	// ^\d+\.(json|ya?ml).* <nil>
	// \d+\.(json|ya?ml).* <nil>
	// ^\d+\.(json|ya?ml) <nil>
}

func ExampleCompare() {
	c, _ := kleene.Compare(`v\d+(\.\d+)*`, `v[1-9]\d*(\.\d+)?`, kleene.WithSyntax(kleene.GoFullMatch))
	fmt.Printf("%v: the second no longer accepts %q\n", c.Relation, c.OnlyA.Word)
	// Output: superset: the second no longer accepts "v0"
}

func ExampleCovers() {
	routes := []string{`/users/\d+`, `/users/\D.*`}
	full := kleene.WithSyntax(kleene.GoFullMatch)
	fmt.Println(kleene.Covers(routes, `/users/(me|0)`, full))
	fmt.Println(kleene.Uncovered(routes, `/users/\w+`, full))
	// Output:
	// true <nil>
	// {/users/0a true} <nil>
}

func ExampleDistinguish() {
	fmt.Println(kleene.Distinguish(`go(?:|pher)`, `go(?:pher)?`, kleene.WithSyntax(kleene.GoFind)))
	// Output: {gopher true} <nil>
}

func ExampleExplain() {
	steps, _ := kleene.Explain("ab+ab*b+1a")
	for _, step := range steps {
		fmt.Println(step.By, step.Expr)
	}
	// Output:
	// input ab+ab*b+1a
	// normalize a+ab+ab*b
	// absorb a+ab*b
	// context ab*
}

func ExampleEquations() {
	system, _ := kleene.Equations("(a+b)*ab")
	fmt.Print(system)
	// Output:
	// E0 = 0 + a.E1 + b.E0
	// E1 = 0 + a.E1 + b.E2
	// E2 = 1 + a.E1 + b.E0
}

func ExampleFromAutomaton() {
	evenOnes := kleene.Automaton{
		Initial: []kleene.State{0},
		Final:   []kleene.State{0},
		Transitions: []kleene.Transition{
			{From: 0, Letter: '0', To: 0}, {From: 0, Letter: '1', To: 1},
			{From: 1, Letter: '0', To: 1}, {From: 1, Letter: '1', To: 0},
		},
	}
	fmt.Println(kleene.FromAutomaton(evenOnes, kleene.WithAlphabet("01")))
	// Output: (0+10*1)* <nil>
}

func ExampleMatch() {
	fmt.Println(kleene.Match("(a+aa)*", "aaa"))
	// Output: Stars[Alt2(Seq(a, a)), Alt1(a)] true <nil>
}

func ExampleWithMeasure() {
	fmt.Println(kleene.Simplify("1+a(a+b)*"))
	fmt.Println(kleene.Simplify("(ab*)*", kleene.WithMeasure(kleene.StarHeight)))
	// Output:
	// (ab*)* <nil>
	// 1+a(a+b)* <nil>
}

func ExampleNew() {
	s := kleene.New(kleene.WithEffort(kleene.Thorough))
	result, _ := s.Simplify(context.Background(), "(ab*a + ba*b)*(1 + ab* + ba*)")
	fmt.Println(result.InputSize, result.Size, result.Expr, result.Stop)
	// Output: 26 4 (a+b)* finished
}

func ExampleLanguage() {
	ctx := context.Background()
	names, _ := kleene.Compile(`[a-z]+`, kleene.WithSyntax(kleene.GoFullMatch))
	allowed := kleene.Difference(names, kleene.Words("api", "app"))
	fmt.Println(allowed.Expr(ctx, kleene.GoMatch))
	fmt.Println(allowed.Count(ctx, 3))
	// Output:
	// ^(?:ap?|(?:[b-z]|a[a-oq-z]|ap[a-hj-oq-z]|ap[ip][a-z])[a-z]*)$ <nil>
	// 17574 <nil>
}

func ExampleLanguage_Expr() {
	schema, _ := kleene.Compile(`^(?!-)[a-z-]+(?<!-)$`, kleene.WithSyntax(kleene.JSONSchema))
	fmt.Println(schema.Expr(context.Background(), kleene.GoMatch))
	// Output:
	// ^[a-z](?:-*[a-z])*$ <nil>
}

func ExampleLanguage_Equivalent() {
	textbook, _ := kleene.Compile("(a+b)*a")
	pattern, _ := kleene.Compile(`^[ab]+(?<!b)$`, kleene.WithSyntax(kleene.JSONSchema))
	fmt.Println(textbook.Equivalent(context.Background(), pattern))
	// Output: true <nil>
}
