package config

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

func parse(text, path string) (*Settings, error) {
	var documents []*yaml.Node
	for decoder := yaml.NewDecoder(strings.NewReader(text)); ; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, withLikelyCause(fmt.Errorf("%s is not valid YAML: %w", path, err), text, path)
		}
		documents = append(documents, slices.DeleteFunc(document.Content, isNull)...)
	}
	switch len(documents) {
	case 0:
		return &Settings{Source: path, Dir: filepath.Dir(path)}, nil
	case 1:
		settings, err := FromNode(documents[0], path, filepath.Dir(path))
		return settings, withLikelyCause(err, text, path)
	default:
		return nil, fmt.Errorf("%s:%d: a second YAML document: the settings are a single one", path, documents[1].Line)
	}
}

// slips are the usual mistakes in typed or pasted YAML, which the library's errors neither name nor, often, place.
var slips = []struct {
	line  *regexp.Regexp
	cause string
}{
	{regexp.MustCompile(`^ *\t\s*[^\s#]`), "the line is indented with a tab: use spaces"},
	{regexp.MustCompile(`^[^#]*\x{a0}`), "the line holds a no-break space: type a plain one"},
	{regexp.MustCompile("^```"), "the line is a Markdown fence: remove it"},
	{regexp.MustCompile(`^[^#"']*(?:[\[,:]|^\s*-)\s*\*[*./_]`), "a glob that starts with * needs quotes"},
}

// withLikelyCause adds the first slip in the text to err, which may be nil.
func withLikelyCause(err error, text, path string) error {
	if err == nil {
		return nil
	}
	for i, line := range strings.Split(text, "\n") {
		for _, slip := range slips {
			if slip.line.MatchString(line) {
				return fmt.Errorf("%w\n%s:%d: %s", err, path, i+1, slip.cause)
			}
		}
	}
	return err
}
