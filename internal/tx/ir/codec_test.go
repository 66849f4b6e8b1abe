package ir_test

import (
	"reflect"
	"testing"

	"github.com/platformlint/platformlint/internal/tx/ir"
)

// fill gives every field its own value, so that one the codec forgets cannot survive by chance.
func fill(v reflect.Value, next *int) {
	*next = *next%100 + 1
	switch v.Kind() {
	case reflect.Struct:
		for _, field := range v.Fields() {
			fill(field, next)
		}
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		fill(v.Index(0), next)
		fill(v.Index(1), next)
	case reflect.String:
		v.SetString(string(rune('a' + *next%26)))
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Int:
		v.SetInt(int64(*next))
	default:
		v.SetUint(uint64(*next))
	}
}

func sample() *ir.Package {
	pkg := &ir.Package{}
	fill(reflect.ValueOf(pkg).Elem(), new(int))
	pkg.Funcs[0].Parent = -1
	return pkg
}

func TestDecodeRestoresEveryField(t *testing.T) {
	t.Parallel()
	data := ir.Encode(sample())
	if got := ir.Decode(data); !reflect.DeepEqual(got, sample()) {
		t.Errorf("got %+v, want %+v", got, sample())
	}
	if !ir.Sends(data) || ir.Sends(ir.Encode(&ir.Package{})) || ir.Sends(nil) {
		t.Error("Sends does not agree with the package")
	}
}

func TestTruncatedSummaryIsEmpty(t *testing.T) {
	t.Parallel()
	data := ir.Encode(sample())
	for size := range data {
		if got := ir.Decode(data[:size]); !reflect.DeepEqual(got, &ir.Package{}) {
			t.Fatalf("the first %d bytes decode to %+v", size, got)
		}
	}
}
