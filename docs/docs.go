// Package docs embeds the manual, so that "platformlint explain" prints the very pages that are read here.
package docs

import "embed"

// Pages holds the manual's Markdown files.
//
//go:embed *.md
var Pages embed.FS
