// Package side is exempt by the settings.
package side

import "gorm.io/gorm"

type Board struct {
	gorm.Model
	Name string
}
