package main

import (
	"database/sql"

	sq "github.com/Masterminds/squirrel"
)

func squirrelChains(conn *sql.DB) []Chain {
	b := sq.StatementBuilder.RunWith(conn)
	live := sq.Eq{"deleted_at": nil}
	return record(false,
		func() { b.Select("id").From("users").Where("id = 1 OR id = 2").Where(live).Exec() },
		func() { b.Select("id").From("users").Where(sq.Or{sq.Eq{"id": 1}, sq.Eq{"id": 2}}).Where(live).Exec() },
		func() {
			b.Select("id").From("users u").RightJoin("companies c ON c.deleted_at IS NULL AND u.deleted_at IS NULL").Exec()
		},
		func() {
			b.Select("id").Column(sq.Alias(sq.Select("1").From("companies"), "c")).From("users").Where(live).Exec()
		},
		func() { b.Select("id").Prefix("WITH c AS (SELECT id FROM companies)").From("c").Exec() },
		func() { b.Select("id").From("users").Suffix("WHERE deleted_at IS NULL").Exec() },
		func() { b.Update("docs").Set("title", "b").Where(sq.Eq{"id": []int{1, 2}}).Exec() },
		func() {
			d := load[Doc]()
			b.Update("docs").Set("version", d.Version).Where(sq.Eq{"id": 1, "version": d.Version}).Exec()
		},
		func() {
			d := load[Doc]()
			b.Update("docs").Set("version", d.Version+1).Where(sq.Eq{"id": 1, "version": d.Version}).Exec()
		},
	)
}
