package output

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/platformlint/platformlint/internal/project"
)

var (
	commandData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	commandProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// root is what code hosts resolve paths against.
func (r *Report) root() string { return cmp.Or(project.RepositoryRoot(r.Dir), r.Dir) }

// GitHub writes workflow commands, which GitHub Actions shows as annotations.
func GitHub(w io.Writer, r *Report) error {
	out := bufio.NewWriter(w)
	root := r.root()
	for _, f := range r.Findings {
		lines := []string{fmt.Sprintf("%s (%s)", Printable(f.Message), f.Rule)}
		for i, step := range f.Trace {
			lines = append(lines, strings.TrimSpace(fmt.Sprintf("%d. %s  %s", i+1, Printable(step.Message), place(root, step.Site))))
		}
		lines = append(lines, "help: "+remedy(f.Rule))
		end := ""
		// GitHub ignores the columns of an annotation that spans lines.
		if f.Site.EndLine == f.Site.Line {
			end = fmt.Sprintf(",endColumn=%d", f.Site.EndColumn)
		}
		fmt.Fprintf(out, "::error file=%s,line=%d,col=%d%s,title=%s::%s\n", commandProperty.Replace(Printable(Relative(root, f.Site.File))),
			f.Site.Line, f.Site.Column, end, f.Rule, commandData.Replace(strings.Join(lines, "\n")))
	}
	return out.Flush()
}
