package schema

import (
	"encoding/xml"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/project"
)

// changelogRoot is the outermost element of a Liquibase changelog.
const changelogRoot = "databaseChangeLog"

// startsLikeChangelog reads only the head of a file, since most XML has nothing to do with
// databases and some of it is large.
func startsLikeChangelog(path string) bool {
	const headSize = 16 << 10 // with room for a licence
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	head, err := io.ReadAll(io.LimitReader(file, headSize))
	// Without their zero bytes, UTF-16 and UTF-32 spell the name as ASCII does.
	return err == nil && strings.Contains(strings.ReplaceAll(string(head), "\x00", ""), changelogRoot)
}

// element is a node of a changelog's XML.
type element struct {
	name       string
	attributes map[string]string
	children   []*element
	text       []byte
	line       int
}

// readChangelogs turns the changelogs among the scripts into steps, and marks the files that they include.
func readChangelogs(scripts []*script) []Problem {
	library := &changelogs{all: scripts, isRead: make(map[*script]bool)}
	for _, s := range scripts {
		if s.isWanted {
			library.read(s)
		}
	}
	return library.problems
}

// changelogs reads each changelog once.
type changelogs struct {
	all      []*script
	isRead   map[*script]bool
	problems []Problem
	// properties holds pairs of "${name}" and its value. The first definition wins.
	properties []string
}

func (c *changelogs) read(s *script) {
	if s.role != changelog || c.isRead[s] {
		return
	}
	c.isRead[s] = true
	document, line, err := parseXML(s.text)
	if err != nil {
		c.problems = append(c.problems, Problem{Origin: Origin{File: s.path, Line: line}, Reason: err.Error(), Serious: true})
	}
	changelogReader{c, s}.entries(document)
}

// parseXML returns as much of a document as is well formed, and the line at which it stopped.
func parseXML(text string) (document *element, line int, err error) {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	open := []*element{{}}
	for {
		line, _ = decoder.InputPos()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return open[0], line, nil
		}
		if err != nil {
			return open[0], line, err
		}
		parent := open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			child := &element{name: token.Name.Local, attributes: make(map[string]string), line: line}
			for _, attribute := range token.Attr {
				child.attributes[attribute.Name.Local] = attribute.Value
			}
			parent.children, open = append(parent.children, child), append(open, child)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			parent.text = append(parent.text, token...)
		}
	}
}

// changelogReader reads one changelog.
type changelogReader struct {
	*changelogs
	script *script
}

func (r changelogReader) entries(document *element) {
	for _, root := range document.children {
		for _, entry := range root.children {
			switch entry.name {
			case "property":
				r.properties = append(r.properties, "${"+entry.attributes["name"]+"}", entry.attributes["value"])
			case "include":
				r.include(entry, entry.attributes["file"], false)
			case "includeAll":
				r.include(entry, entry.attributes["path"], true)
			case "changeSet":
				r.changeSet(entry)
			}
		}
	}
}

func (r changelogReader) changeSet(set *element) {
	if set.attributes["ignore"] == "true" {
		return
	}
	for _, change := range set.children {
		switch change.name {
		case "sqlFile":
			r.include(change, change.attributes["path"], false)
		case "rollback":
			for _, undo := range change.children {
				for _, s := range r.find(undo.attributes["path"], false) {
					s.isIncluded = true // It is spoken for, and never runs.
				}
			}
		default:
			r.script.steps = append(r.script.steps, step{sql: r.substitute(sqlOf(change)), line: change.line})
		}
	}
}

func (r changelogReader) substitute(text string) string {
	if !strings.Contains(text, "${") {
		return text
	}
	return strings.NewReplacer(r.properties...).Replace(text)
}

func (r changelogReader) include(entry *element, path string, isDirectory bool) {
	found := r.find(path, isDirectory)
	if len(found) == 0 {
		origin := Origin{File: r.script.path, Line: entry.line}
		r.problems = append(r.problems, Problem{Origin: origin, Reason: "no SQL or XML migration was found at " + path})
	}
	for _, s := range found {
		s.isIncluded = true
		r.script.steps = append(r.script.steps, step{include: s})
		r.read(s)
	}
}

// find resolves a path that starts at the changelog's directory or at a root of the class
// path, which is taken to be one of that directory's parents.
func (r changelogReader) find(path string, isDirectory bool) []*script {
	path = strings.TrimPrefix(r.substitute(path), "classpath:")
	for dir := filepath.Dir(r.script.path); path != "" && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		target := filepath.Join(dir, path)
		found := slices.DeleteFunc(slices.Clone(r.all), func(s *script) bool {
			return s == r.script || s.path != target && (!isDirectory || !project.Within(s.path, target))
		})
		if len(found) > 0 {
			return found
		}
	}
	return nil
}
