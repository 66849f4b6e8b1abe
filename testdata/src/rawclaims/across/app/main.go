package main

import (
	"example.com/fixtures/rawclaims/across/issuer"
	"example.com/fixtures/rawclaims/across/names"
	"example.com/fixtures/rawclaims/across/reader"
)

func main() {
	var i issuer.Issuer
	reader.Handle(i.Caller(), i, i)
	i.Lookup(names.Shared)
}
