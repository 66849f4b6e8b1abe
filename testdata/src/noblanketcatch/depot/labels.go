package depot

import (
	"encoding/json"
	"fmt"
)

func Grade(p *Parcel) (int, error) {
	if p == nil {
		return 0, ErrMissing
	}
	return p.Weight / 1000, nil
}

func Texts(labels map[string]any, exact bool) (texts []string, err error) {
	for _, label := range labels {
		if text, ok := label.(string); ok {
			texts = append(texts, text)
		} else if exact {
			err = ErrRefused
		}
	}
	return texts, err
}

func Print(label any) (string, error) {
	data, err := json.Marshal(label)
	if err != nil {
		return "", fmt.Errorf("print: %w", err)
	}
	return string(data), nil
}
