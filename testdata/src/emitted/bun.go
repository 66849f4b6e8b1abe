package main

import (
	"database/sql"
	"time"

	"github.com/uptrace/bun"
	"github.com/uptrace/bun/dialect/pgdialect"
)

type Org struct {
	ID        int64 `bun:",pk"`
	Name      string
	DeletedAt time.Time `bun:",soft_delete"`
}

type Seat struct {
	bun.BaseModel `bun:"table:seats,alias:s"`
	ID            int64 `bun:",pk"`
	Name          string
	OrgID         int64
	Org           *Org       `bun:"rel:belongs-to,join:org_id=id"`
	Plain         *PlainOrg  `bun:"rel:belongs-to,join:org_id=id"`
	DeletedAt     *time.Time `bun:",soft_delete"`
}

type SeatCount struct {
	Seat `bun:",extend"`
	N    int `bun:",scanonly"`
}

type PlainOrg struct {
	bun.BaseModel `bun:"table:orgs"`
	ID            int64 `bun:",pk"`
	Name          string
}

type Page struct {
	ID      int64 `bun:",pk"`
	Body    string
	Hits    int
	Version int
}

func bunChains(conn *sql.DB) []Chain {
	db := bun.NewDB(conn, pgdialect.New())
	either := func(q *bun.SelectQuery) *bun.SelectQuery { return q.Where("id = 1").WhereOr("id = 2") }
	return append(record(false,
		func() { db.NewSelect().Model(&[]Seat{}).Scan(ctx) },
		func() { db.NewSelect().Model((*Org)(nil)).Count(ctx) },
		func() { db.NewSelect().Model(&SeatCount{}).Scan(ctx) },
		func() { db.NewSelect().Model(&Seat{}).ModelTableExpr("seats AS s").Exists(ctx) },
		func() { db.NewSelect().Model(&PlainOrg{}).Scan(ctx) },
		func() { db.NewSelect().Model(&PlainOrg{}).Where("?TableAlias.deleted_at IS NULL").Scan(ctx) },
		func() { db.NewSelect().Table("seats").Scan(ctx, &[]Seat{}) },
		func() { db.NewSelect().Model(&Seat{}).Table("orgs").Scan(ctx) },
		func() { db.NewSelect().Model(&Seat{}).Relation("Org").Scan(ctx) },
		func() { db.NewSelect().Model(&Seat{}).Relation("Plain").Scan(ctx) },
		func() { db.NewSelect().Model(&Seat{}).Join("JOIN orgs o ON o.id = s.org_id").Scan(ctx) },
		func() { db.NewSelect().Model(&Seat{}).Join("JOIN orgs o").JoinOn("o.deleted_at IS NULL").Scan(ctx) },
		func() {
			db.NewSelect().Model(&Seat{}).Join("JOIN orgs o").JoinOn("o.deleted_at IS NULL").JoinOnOr("o.id = 1").Scan(ctx)
		},
		func() { db.NewSelect().Model(&Seat{}).Apply(either).Scan(ctx) },
		func() { db.NewSelect().Model(&Seat{}).Where("id = 3").WhereGroup(" OR ", either).Scan(ctx) },
		func() { db.NewSelect().Table("seats").Where("deleted_at IS NULL").Apply(either).Count(ctx) },
		func() {
			db.NewSelect().Table("seats").Where("deleted_at IS NULL").WhereGroup(" AND ", either).Count(ctx)
		},
		func() { db.NewSelect().Table("seats").Where("id = 1 OR id = 2").Where("deleted_at IS NULL").Count(ctx) },
		func() { db.NewSelect().Model(&Seat{}).Where("org_id IN (?)", db.NewSelect().Model(&Org{})).Scan(ctx) },
		func() { db.NewSelect().Model(&Seat{}).Where("org_id IN (?)", db.NewSelect().Table("orgs")).Scan(ctx) },
		func() { db.NewSelect().With("o", db.NewSelect().Table("orgs")).Table("o").Exec(ctx) },
		func() { db.NewSelect().With("orgs", db.NewSelect().Model(&Org{})).Table("orgs").Exec(ctx) },
		func() { db.NewSelect().Model(&Org{}).Union(db.NewSelect().Table("seats")).Scan(ctx) },
		func() { db.NewRaw("SELECT * FROM seats").Scan(ctx, &[]Seat{}) },
		func() { db.NewUpdate().Model(&Seat{ID: 1}).WherePK().Exec(ctx) },
		func() { db.NewUpdate().Model(&PlainOrg{ID: 1}).WherePK().Exec(ctx) },
		func() { db.NewUpdate().Model(&object{"name": "a"}).TableExpr("seats").Where("id = 1").Exec(ctx) },
		func() { db.NewUpdate().Table("seats").Set("deleted_at = NULL").Where("id = 1").Exec(ctx) },
		func() { db.NewUpdate().Model(&Seat{}).Table("orgs").Set("name = orgs.name").Where("true").Exec(ctx) },
		func() { db.NewDelete().Model(&Seat{ID: 1}).WherePK().Exec(ctx) },
		func() { db.NewDelete().Model(&PlainOrg{ID: 1}).WherePK().Exec(ctx) },
		func() { db.NewDelete().Table("seats").Where("id = 1").Exec(ctx) },

		func() { db.NewUpdate().Model(load[*Page]()).WherePK().Exec(ctx) },
		func() {
			p := load[*Page]()
			db.NewUpdate().Model(p).WherePK().Where("version = ?", p.Version).Exec(ctx)
		},
		func() {
			p := load[*Page]()
			p.Version++
			db.NewUpdate().Model(p).WherePK().Where("version = ?", p.Version-1).Exec(ctx)
		},
		func() {
			p := load[*Page]()
			p.Version++
			db.NewUpdate().Model(p).Column("body").WherePK().Where("version = 7").Exec(ctx)
		},
		func() {
			p := load[*Page]()
			p.Version++
			db.NewUpdate().Model(p).ExcludeColumn("version").WherePK().Where("version = 7").Exec(ctx)
		},
		func() { db.NewUpdate().Model(load[*Page]()).WherePK().Where("version = ?version").Exec(ctx) },
		func() {
			db.NewUpdate().Model(load[*Page]()).WherePK("id", "version").Value("version", "version + 1").Exec(ctx)
		},
		func() {
			db.NewUpdate().Model(load[*Page]()).Column("body").Set("version = version + 1").WherePK().Where("version = 7").Exec(ctx)
		},
		func() { db.NewUpdate().Model(load[*Page]()).Set("hits = hits + 1").WherePK().Exec(ctx) },
		func() {
			db.NewUpdate().Model(&Page{ID: 1, Body: "b"}).OmitZero().WherePK().Where("version = 7").Exec(ctx)
		},
		func() {
			db.NewUpdate().Model((*Page)(nil)).SetColumn("body", "''").Where("id IN (?)", bun.In([]int{1, 2})).Exec(ctx)
		},
	), record(true,
		func() { db.NewSelect().Model(&Seat{}).Relation("Org").WhereAllWithDeleted().Scan(ctx) },
		func() { db.NewDelete().Model(&Seat{ID: 1}).WherePK().WhereAllWithDeleted().ForceDelete().Exec(ctx) },
		func() { db.NewDelete().Table("seats").Where("id = 1").ForceDelete().Exec(ctx) },
	)...)
}
