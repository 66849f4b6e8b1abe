// Package kit holds helpers on plain maps, and knows no JWT library.
package kit

func Text(m map[string]any, key string) string {
	s, _ := m[key].(string)
	return s
}

func TextOr(m map[string]any, key, fallback string) string {
	if s := Text(m, key); s != "" {
		return s
	}
	return fallback
}

func First[M ~map[string]V, V any](m M, keys ...string) (v V) {
	for _, key := range keys {
		v = m[key]
	}
	return v
}

func At[K comparable, V any](m map[K]V, key K) V { return m[key] }

func Copy(m map[string]any) map[string]any {
	copied := make(map[string]any, len(m))
	for key, value := range m {
		copied[key] = value
	}
	return copied
}

func Dig(m map[string]any, path ...string) any {
	var found any = m
	for _, step := range path {
		inner, _ := found.(map[string]any)
		found = inner[step]
	}
	return found
}

func FirstObject(m map[string]any, keys ...string) map[string]any {
	for _, key := range keys {
		if object, ok := m[key].(map[string]any); ok {
			return object
		}
	}
	return nil
}

func SetAll(m map[string]any, pairs ...string) {
	for i := 0; i+1 < len(pairs); i += 2 {
		m[pairs[i]] = pairs[i+1]
	}
}

func Verified(m map[string]any, key string) any {
	key += "_verified"
	return m[key]
}

type Source interface{ Value(attribute string) any }

func Pair(key string, value any) map[string]any { return map[string]any{key: value} }

func OrEmpty(m map[string]any) map[string]any {
	if m == nil {
		return map[string]any{}
	}
	return m
}

func Both(a map[string]any, inA string, b map[string]any, inB string) bool { return a[inA] == b[inB] }

func Drop(m map[string]any, keys ...string) {
	if len(keys) > 0 {
		delete(m, keys[0])
		Drop(m, keys[1:]...)
	}
}

func Must[T any](v T, _ error) T { return v }

var Replaceable = func(m map[string]any, key string) any { return m[key] }

type Bag map[string]any

func (b Bag) Has(key string) bool { return b[key] != nil }

// MapClaims has only the name of the real one.
type MapClaims map[string]any
