package ir

import (
	"encoding/binary"

	"github.com/platformlint/platformlint/internal/report"
)

// Encode returns the package in a compact form. Summaries are decoded after every
// edit, and gob and JSON take several times as long over that.
func Encode(p *Package) []byte {
	c := coder{numbers: map[string]int{"": 0}}
	c.pkg(p)
	return c.data
}

// Decode is the inverse of Encode. It returns an empty package for no data or damaged data.
func Decode(data []byte) *Package {
	c, p := coder{reading: true, data: data, strings: []string{""}}, &Package{}
	if c.pkg(p); c.damaged {
		return &Package{}
	}
	return p
}

// Sends returns [Package.Sends] of an encoded package, without decoding the rest.
func Sends(data []byte) bool { return len(data) > 0 && data[0] != 0 }

// coder reads or writes, so that one description of each type serves both ways.
type coder struct {
	reading, damaged bool
	data             []byte
	strings          []string
	numbers          map[string]int
}

func number[N ~int | ~uint8 | ~uint16 | ~uint64](c *coder, n *N) {
	if !c.reading {
		c.data = binary.AppendUvarint(c.data, uint64(*n))
		return
	}
	value, size := binary.Uvarint(c.data)
	if size <= 0 {
		c.damaged = true
		return
	}
	*n, c.data = N(value), c.data[size:]
}

// length codes a count of things that take at least a byte each.
func (c *coder) length(n int) int {
	if number(c, &n); c.reading && (c.damaged || n < 0 || n > len(c.data)) {
		c.damaged = true
		return 0
	}
	return n
}

func list[T any](c *coder, items *[]T, code func(*coder, *T)) {
	if n := c.length(len(*items)); c.reading && n > 0 {
		*items = make([]T, n)
	}
	for i := range *items {
		code(c, &(*items)[i])
	}
}

func (c *coder) bool(b *bool) {
	n := 0
	if *b {
		n = 1
	}
	number(c, &n)
	*b = n != 0
}

// string spells a string out the first time, and numbers it from then on.
func (c *coder) string(s *string) {
	if !c.reading {
		n, seen := c.numbers[*s]
		if !seen {
			n = len(c.numbers)
			c.numbers[*s] = n
		}
		if number(c, &n); !seen {
			c.length(len(*s))
			c.data = append(c.data, *s...)
		}
		return
	}
	var n int
	if number(c, &n); n < 0 || n >= len(c.strings) {
		size := c.length(0)
		n = len(c.strings)
		c.strings, c.data = append(c.strings, string(c.data[:size])), c.data[size:]
	}
	*s = c.strings[n]
}

func (c *coder) symbol(s *Symbol) {
	c.string(&s.Pkg)
	c.string(&s.Name)
}

func (c *coder) site(s *report.Site) {
	c.string(&s.Package)
	c.string(&s.File)
	for _, n := range [...]*int{&s.Line, &s.Column, &s.EndLine, &s.EndColumn} {
		number(c, n)
	}
}

func (c *coder) pkg(p *Package) {
	c.bool(&p.Sends)
	list(c, &p.Imports, (*coder).string)
	list(c, &p.Outboxes, (*coder).string)
	list(c, &p.Funcs, (*coder).function)
	list(c, &p.Exprs, (*coder).expr)
	list(c, &p.Stores, func(c *coder, s *Store) {
		number(c, &s.Place.Kind)
		c.symbol(&s.Place.Symbol)
		number(c, &s.Value)
		c.symbol(&s.Option)
	})
	c.bool(&p.StartsContainer)
	list(c, &p.OptionUses, func(c *coder, use *OptionUse) {
		c.symbol(&use.Within)
		c.symbol(&use.Option)
	})
	list(c, &p.Embeds, func(c *coder, e *Embed) {
		c.string(&e.Owner)
		c.symbol(&e.Field)
		c.symbol(&e.Type)
		c.bool(&e.Interface)
		list(c, &e.Methods, (*coder).string)
	})
	list(c, &p.Known, func(c *coder, k *Known) {
		c.symbol(&k.Method)
		number(c, &k.Role)
		number(c, &k.Flags)
	})
}

func (c *coder) function(f *Func) {
	c.string(&f.Name)
	c.site(&f.Site)
	parent := f.Parent + 1
	number(c, &parent)
	f.Parent = parent - 1
	number(c, &f.Flags)
	list(c, &f.Results, number)
	list(c, &f.Calls, (*coder).call)
	list(c, &f.Blocks, (*coder).block)
	list(c, &f.HandsOn, number)
}

func (c *coder) call(call *Call) {
	c.site(&call.Site)
	number(c, &call.Role)
	number(c, &call.Flags)
	c.symbol(&call.Callee)
	c.string(&call.Text)
	number(c, &call.Fun)
	list(c, &call.Args, number)
	list(c, &call.Keys, number)
	list(c, &call.Callbacks, func(c *coder, callback *Callback) {
		number(c, &callback.Arg)
		c.symbol(&callback.Field)
		number(c, &callback.Value)
	})
	list(c, &call.Sources, (*coder).symbol)
	list(c, &call.From, number)
	number(c, &call.Err)
	number(c, &call.Handle)
}

func (c *coder) block(b *Block) {
	list(c, &b.Steps, func(c *coder, s *Step) {
		number(c, &s.Op)
		number(c, &s.Index)
	})
	list(c, &b.Succs, func(c *coder, e *Edge) {
		number(c, &e.To)
		number(c, &e.Proves.True)
		number(c, &e.Proves.False)
	})
	number(c, &b.Exit)
}

func (c *coder) expr(e *Expr) {
	number(c, &e.Kind)
	number(c, &e.Func)
	c.symbol(&e.Symbol)
	number(c, &e.Index)
	number(c, &e.Result)
	list(c, &e.Args, number)
}
