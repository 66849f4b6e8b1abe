package depot

import (
	"fmt"
	"os"
)

func Setting[T any](key string, parse func(string) (T, error)) (T, error) {
	value, err := parse(os.Getenv(key))
	if err != nil {
		return value, fmt.Errorf("setting %s: %w", key, err)
	}
	return value, nil
}

func Stored[T any](path string, parse func(string) (T, error)) (value T, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return value, err
	}
	return parse(string(data))
}
