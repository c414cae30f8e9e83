module github.com/kleene/kleene

go 1.23
