package text

import "embed"

//go:embed sql/named
var files embed.FS

var (
	//go:embed sql/base.sql
	base string

	//go:embed "sql/schema.sql"
	schema string
)

func embedded() {
	db.Query(base + " WHERE deleted_at IS NULL")
	db.Exec(schema)
}
