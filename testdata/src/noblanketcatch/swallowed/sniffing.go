package swallowed

import (
	"encoding/json"
	"fmt"
	"os/user"

	"example.com/fixtures/noblanketcatch/depot"
)

func stringsAmong(data []byte) (texts []string) {
	var items []json.RawMessage
	if json.Unmarshal(data, &items) != nil {
		return nil
	}
	for _, item := range items {
		var text string
		if json.Unmarshal(item, &text) == nil {
			texts = append(texts, text)
		}
	}
	return texts
}

func shownAsItCame(data []byte) string {
	var value any
	if json.Unmarshal(data, &value) != nil {
		return string(data)
	}
	return fmt.Sprint(value)
}

func rawPayload(payload json.RawMessage) *depot.Parcel {
	var p depot.Parcel
	if json.Unmarshal(payload, &p) != nil { // want "noblanketcatch/swallowed"
		return nil
	}
	return &p
}

func homeOf(name string) string {
	account, err := user.Lookup(name)
	if err != nil {
		return "/"
	}
	return account.HomeDir
}

func keptAsItCame(text string, into map[string]any) {
	var value any
	if json.Unmarshal([]byte(text), &value) != nil {
		value = text
	}
	into["value"] = value
}

func redacted(data []byte) []byte {
	var fields map[string]any
	if json.Unmarshal(data, &fields) != nil {
		return data
	}
	delete(fields, "secret")
	clean, err := json.Marshal(fields)
	if err != nil {
		return nil
	}
	return clean
}
