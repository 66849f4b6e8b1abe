package swallowed

import (
	"archive/zip"
	"embed"
	"io/fs"
)

func optionalIcon(bundle *zip.ReadCloser, builtIn embed.FS) (icons []fs.File) {
	if icon, err := bundle.Open("icon.png"); err == nil {
		icons = append(icons, icon)
	}
	if icon, err := builtIn.Open("icon.png"); err == nil {
		icons = append(icons, icon)
	}
	return icons
}

func iconAnywhere(anywhere fs.FS) (icons []fs.File) {
	if icon, err := anywhere.Open("icon.png"); err == nil { // want "noblanketcatch/swallowed"
		icons = append(icons, icon)
	}
	return icons
}
