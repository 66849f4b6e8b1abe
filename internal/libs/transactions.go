package libs

// TxStep says what a function of a database library does to a transaction.
type TxStep uint8

// The steps of a transaction.
const (
	TxBegin TxStep = iota + 1
	TxCommit
	TxRollback
	// TxRun runs its callback in a transaction.
	TxRun
)

// TxSteps lists the functions, and the types of function, that begin and end transactions.
var TxSteps = Table[TxStep]{
	"database/sql.Conn.BeginTx":       TxBegin,
	"database/sql.DB.Begin":           TxBegin,
	"database/sql.DB.BeginTx":         TxBegin,
	"database/sql.Tx.Commit":          TxCommit,
	"database/sql.Tx.Rollback":        TxRollback,
	"database/sql/driver.Tx.Commit":   TxCommit,
	"database/sql/driver.Tx.Rollback": TxRollback,

	"github.com/jmoiron/sqlx.Conn.BeginTxx":  TxBegin,
	"github.com/jmoiron/sqlx.DB.BeginTxx":    TxBegin,
	"github.com/jmoiron/sqlx.DB.Beginx":      TxBegin,
	"github.com/jmoiron/sqlx.DB.MustBegin":   TxBegin,
	"github.com/jmoiron/sqlx.DB.MustBeginTx": TxBegin,

	"github.com/jackc/pgx.Conn.Begin":       TxBegin,
	"github.com/jackc/pgx.Conn.BeginTx":     TxBegin,
	"github.com/jackc/pgx.Tx.Begin":         TxBegin,
	"github.com/jackc/pgx.Tx.Commit":        TxCommit,
	"github.com/jackc/pgx.Tx.Rollback":      TxRollback,
	"github.com/jackc/pgx.BeginFunc":        TxRun,
	"github.com/jackc/pgx.BeginTxFunc":      TxRun,
	"github.com/jackc/pgx.Conn.BeginFunc":   TxRun,
	"github.com/jackc/pgx.Conn.BeginTxFunc": TxRun,
	"github.com/jackc/pgx.Tx.BeginFunc":     TxRun,

	"github.com/jackc/pgx/pgxpool.Conn.Begin":       TxBegin,
	"github.com/jackc/pgx/pgxpool.Conn.BeginTx":     TxBegin,
	"github.com/jackc/pgx/pgxpool.Pool.Begin":       TxBegin,
	"github.com/jackc/pgx/pgxpool.Pool.BeginTx":     TxBegin,
	"github.com/jackc/pgx/pgxpool.Tx.Begin":         TxBegin,
	"github.com/jackc/pgx/pgxpool.Tx.Commit":        TxCommit,
	"github.com/jackc/pgx/pgxpool.Tx.Rollback":      TxRollback,
	"github.com/jackc/pgx/pgxpool.Conn.BeginFunc":   TxRun,
	"github.com/jackc/pgx/pgxpool.Conn.BeginTxFunc": TxRun,
	"github.com/jackc/pgx/pgxpool.Pool.BeginFunc":   TxRun,
	"github.com/jackc/pgx/pgxpool.Pool.BeginTxFunc": TxRun,
	"github.com/jackc/pgx/pgxpool.Tx.BeginFunc":     TxRun,

	"gorm.io/gorm.DB.Begin":       TxBegin,
	"gorm.io/gorm.DB.Commit":      TxCommit,
	"gorm.io/gorm.DB.Rollback":    TxRollback,
	"gorm.io/gorm.DB.Transaction": TxRun,

	"github.com/jinzhu/gorm.DB.Begin":                   TxBegin,
	"github.com/jinzhu/gorm.DB.BeginTx":                 TxBegin,
	"github.com/jinzhu/gorm.DB.Commit":                  TxCommit,
	"github.com/jinzhu/gorm.DB.Rollback":                TxRollback,
	"github.com/jinzhu/gorm.DB.RollbackUnlessCommitted": TxRollback,
	"github.com/jinzhu/gorm.DB.Transaction":             TxRun,

	"github.com/uptrace/bun.Conn.BeginTx": TxBegin,
	"github.com/uptrace/bun.DB.Begin":     TxBegin,
	"github.com/uptrace/bun.DB.BeginTx":   TxBegin,
	"github.com/uptrace/bun.IDB.BeginTx":  TxBegin,
	"github.com/uptrace/bun.Tx.Begin":     TxBegin,
	"github.com/uptrace/bun.Tx.BeginTx":   TxBegin,
	"github.com/uptrace/bun.Tx.Commit":    TxCommit,
	"github.com/uptrace/bun.Tx.Rollback":  TxRollback,
	"github.com/uptrace/bun.Conn.RunInTx": TxRun,
	"github.com/uptrace/bun.DB.RunInTx":   TxRun,
	"github.com/uptrace/bun.IDB.RunInTx":  TxRun,
	"github.com/uptrace/bun.Tx.RunInTx":   TxRun,

	"entgo.io/ent/dialect.Driver.Tx":          TxBegin,
	"entgo.io/ent/dialect/sql.Driver.BeginTx": TxBegin,
	"entgo.io/ent/dialect/sql.Driver.Tx":      TxBegin,

	"github.com/avito-tech/go-transaction-manager/trm.Transaction.Commit":               TxCommit,
	"github.com/avito-tech/go-transaction-manager/trm.Transaction.Rollback":             TxRollback,
	"github.com/avito-tech/go-transaction-manager/trm.Manager.Do":                       TxRun,
	"github.com/avito-tech/go-transaction-manager/trm.Manager.DoWithSettings":           TxRun,
	"github.com/avito-tech/go-transaction-manager/trm/manager.Closer":                   TxCommit,
	"github.com/avito-tech/go-transaction-manager/trm/manager.Manager.Init":             TxBegin,
	"github.com/avito-tech/go-transaction-manager/trm/manager.ChainedMW.Do":             TxRun,
	"github.com/avito-tech/go-transaction-manager/trm/manager.ChainedMW.DoWithSettings": TxRun,
	"github.com/avito-tech/go-transaction-manager/trm/manager.Manager.Do":               TxRun,
	"github.com/avito-tech/go-transaction-manager/trm/manager.Manager.DoWithSettings":   TxRun,
}

// Handle says what a value of a library's type tells about transactions.
type Handle uint8

// The kinds of handle.
const (
	// TxHandle is always a transaction.
	TxHandle Handle = iota + 1
	// GormHandle may be a transaction, and is one in a write hook.
	GormHandle
)

// Handles lists the types through which transactions are used.
var Handles = Table[Handle]{
	"database/sql.Tx":                 TxHandle,
	"entgo.io/ent/dialect.Tx":         TxHandle,
	"github.com/jackc/pgx.Tx":         TxHandle,
	"github.com/jackc/pgx/pgxpool.Tx": TxHandle,
	"github.com/jmoiron/sqlx.Tx":      TxHandle,
	"github.com/uptrace/bun.Tx":       TxHandle,
	"github.com/jinzhu/gorm.DB":       GormHandle,
	"github.com/jinzhu/gorm.Scope":    GormHandle,
	"gorm.io/gorm.DB":                 GormHandle,
}

// GormWriteHooks names the methods of a model that GORM calls in the transaction of a write.
var GormWriteHooks = []string{
	"BeforeSave", "BeforeCreate", "BeforeUpdate", "BeforeDelete",
	"AfterSave", "AfterCreate", "AfterUpdate", "AfterDelete",
}

// RowWriters lists the functions that write rows without being given SQL or ending a chain.
var RowWriters = Table[bool]{
	"github.com/ThreeDotsLabs/watermill-sql/pkg/sql.Publisher.Publish": true,

	"github.com/jackc/pgx.Conn.CopyFrom":         true,
	"github.com/jackc/pgx.Tx.CopyFrom":           true,
	"github.com/jackc/pgx/pgxpool.Conn.CopyFrom": true,
	"github.com/jackc/pgx/pgxpool.Pool.CopyFrom": true,
}
