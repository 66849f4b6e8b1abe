package entity

import (
	"cmp"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
)

// DeletedAt is the usual name of the column that marks deletion.
const DeletedAt = "deleted_at"

// DeletionFault returns the column by which the type marks deletion in a way that does not work, or nil:
// a boolean, or a DeletedAt that the ORM ignores.
func (m *Mapping) DeletionFault() *Column {
	mark := m.deletionMark()
	if mark == nil || m.Deletion() != nil || mark.Type != sqlapi.BoolField && m.ORM != GORM && m.ORM != Bun {
		return nil
	}
	return mark
}

// deletionMark returns the column that is named as a mark of deletion. A time outranks a boolean.
func (m *Mapping) deletionMark() *Column {
	return cmp.Or(
		m.Find(func(c Column) bool { return c.Field == "DeletedAt" || c.Name == DeletedAt }),
		m.Find(func(c Column) bool {
			return c.Type == sqlapi.BoolField && (isDeletionFlag(c.Field) || isDeletionFlag(c.Name))
		}),
	)
}

func isDeletionFlag(name string) bool {
	return slices.Contains([]string{"deleted", "softdeleted", "deletedflag", "deleteflag", "delflag"}, strings.TrimPrefix(fold(name), "is"))
}
