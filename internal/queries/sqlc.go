package queries

import (
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/scope"
)

// sqlcSources reads the "source:" line in the header of each file that sqlc wrote.
func sqlcSources(pass *analysis.Pass) map[string]string {
	sources := map[string]string{}
	for _, file := range scope.Of(pass).Files {
		if !scope.Of(pass).Generated(file) || !scope.IsSqlc(file) {
			continue
		}
		for _, group := range file.Comments {
			if _, rest, ok := strings.Cut(group.Text(), "\nsource: "); ok && group.Pos() < file.Package {
				sources[report.SiteOf(pass, file.Name).File], _, _ = strings.Cut(rest, "\n")
			}
		}
	}
	return sources
}
