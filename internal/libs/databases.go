package libs

var databaseLibraries = []Library{
	{Path: "database/sql", Domain: Database},
	// Every UUID and decimal package imports this one, and runs no query.
	{Path: "database/sql/driver"},
	{Path: "github.com/jmoiron/sqlx", Domain: Database},
	{Path: "github.com/jackc/pgx", Domain: Database},
	{Path: "github.com/jackc/pgconn", Domain: Database},
	{Path: "github.com/jackc/pgtype"},
	{Path: "github.com/georgysavva/scany", Domain: Database},
	{Path: "github.com/Masterminds/squirrel", Domain: Database},
	{Path: "gorm.io", Domain: Database},
	{Path: "github.com/jinzhu/gorm", Domain: Database},
	{Path: "github.com/uptrace/bun", Domain: Database},
	{Path: "entgo.io/ent", Domain: Database},
	{Path: "github.com/avito-tech/go-transaction-manager/trm", Domain: Database},

	// Drivers and schema tools are large, and wrap nothing that a service calls.
	{Path: "ariga.io/atlas"},
	{Path: "github.com/ClickHouse/clickhouse-go"},
	{Path: "github.com/glebarez/go-sqlite"},
	{Path: "github.com/go-sql-driver/mysql"},
	{Path: "github.com/lib/pq"},
	{Path: "github.com/mattn/go-sqlite3"},
	{Path: "github.com/microsoft/go-mssqldb"},
	{Path: "modernc.org/sqlite"},
}
