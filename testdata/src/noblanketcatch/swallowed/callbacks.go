package swallowed

import (
	"encoding/json"
	"os"
	"strconv"

	"example.com/fixtures/noblanketcatch/depot"
)

func settingsParsedByProbes() (limits []int) {
	if n, err := depot.Setting("LIMIT", strconv.Atoi); err == nil {
		limits = append(limits, n)
	}
	if n, err := depot.Setting("LIMIT", func(text string) (int, error) { return strconv.Atoi(text) }); err == nil {
		limits = append(limits, n)
	}
	n, err := depot.Setting("WEIGHT", depot.Grams)
	if err != nil {
		n = 500
	}
	return append(limits, n)
}

func settingGivenUp() (int, error) {
	n, err := depot.Setting("LIMIT", strconv.Atoi)
	if err != nil { // want "noblanketcatch/swallowed"
		return 0, nil
	}
	return n, nil
}

func settingsThatCanReallyFail(parse func(string) (int, error)) (limits []int) {
	if n, err := depot.Setting("LIMIT", parse); err == nil { // want "noblanketcatch/swallowed"
		limits = append(limits, n)
	}
	if data, err := depot.Setting("LIMIT_FILE", os.ReadFile); err == nil { // want "noblanketcatch/swallowed"
		limits = append(limits, len(data))
	}
	if more, err := depot.Setting("LIMITS", decodeLimits); err == nil { // want "noblanketcatch/swallowed"
		limits = append(limits, more...)
	}
	if n, err := depot.Stored("limit.txt", strconv.Atoi); err == nil { // want "noblanketcatch/swallowed"
		limits = append(limits, n)
	}
	return limits
}

func decodeLimits(text string) (limits []int, err error) {
	err = json.Unmarshal([]byte(text), &limits)
	return limits, err
}

func firstCode[T any](codes []string, parse func(string) (T, error)) (code T, err error) {
	if len(codes) == 0 {
		return code, depot.ErrMissing
	}
	return parse(codes[0])
}

func replacedParser(text string, parse func(string) (int, error), override func(string) (int, error)) (int, error) {
	if override != nil {
		parse = override
	}
	return parse(text)
}

func localRelays(codes []string, override func(string) (int, error)) (sum int) {
	if n, err := firstCode(codes, strconv.Atoi); err == nil {
		sum += n
	}
	if n, err := replacedParser(codes[0], strconv.Atoi, override); err == nil { // want "noblanketcatch/swallowed"
		sum += n
	}
	return sum
}
