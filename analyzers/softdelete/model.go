package softdelete

import (
	"fmt"

	"github.com/platformlint/platformlint/internal/catalog"
	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
)

// modelFault returns the column by which an entity fails to mark deletion, or nil.
// Settings that exclude the table, or that name the boolean as its mark, have the last word.
func (c *checker) modelFault(m *entity.Mapping) *entity.Column {
	column := m.DeletionFault()
	marker, configured := c.configured[m.TableName()]
	if column == nil || configured && (marker.Column == "" || column.Type == sqlapi.BoolField && marker.Column == column.Name) {
		return nil
	}
	return column
}

func (c *checker) checkEntity(e catalog.Located) {
	column := c.modelFault(e.Mapping)
	if column == nil {
		return
	}
	var message string
	switch {
	case column.Type == sqlapi.BoolField:
		message = "%s marks deletion with the boolean %s, which no query is held to; use a deleted_at timestamp"
	case e.ORM == entity.Bun:
		message = "bun ignores %s.%s, so it reads deleted rows and really deletes; add the soft_delete tag option"
	default:
		message = "GORM ignores %s.%s, so it reads deleted rows and really deletes; give it the type gorm.DeletedAt"
	}
	c.Report(report.Finding{Rule: rules.Model, Site: e.Source.Deletion, Message: fmt.Sprintf(message, e.Type, column.Field)})
}
