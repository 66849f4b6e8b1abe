package shared

import "fmt"

// Finder is a builder that other packages use.
type Finder struct {
	head, tests, order string
	values             []any
}

func Find(head string) *Finder { return &Finder{head: head} }

func (f *Finder) And(test string, values ...any) *Finder {
	if test != "" {
		f.tests = fmt.Sprintf("%s AND %s", f.tests, test)
		f.values = append(f.values, values...)
	}
	return f
}

func (f *Finder) Or(test string) *Finder {
	f.tests += " OR " + test
	return f
}

func (f *Finder) Live() *Finder { return f.And("deleted_at IS NULL") }

func (f *Finder) Sort(column string) {
	if column != "" {
		f.order = "ORDER BY " + column
	}
}

func (f *Finder) Text() string {
	text := f.head
	if f.tests != "" {
		text = fmt.Sprintf("%s WHERE true%s", text, f.tests)
	}
	return text + " " + f.order
}

func (f *Finder) Build() (string, []any) { return f.Text(), f.values }
