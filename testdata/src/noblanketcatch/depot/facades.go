package depot

import (
	"context"
	"database/sql"
	"encoding/json"
	"log/slog"
)

type Quota interface {
	Allow(ctx context.Context, parcels int) error
	Spend(parcels int) error
}

type quota struct{ db *sql.DB }

func NewQuota(db *sql.DB) Quota { return quota{db} }

func (quota) Allow(context.Context, int) error { return nil }

func (q quota) Spend(parcels int) error {
	_, err := q.db.Exec("UPDATE quota SET used = used + $1", parcels)
	return err
}

type Pager interface {
	Page(ctx context.Context) error
}

type noopPager struct{}

func NewPager() Pager { return noopPager{} }

func (noopPager) Page(context.Context) error { return nil }

func Recount(db *sql.DB) (int, error) {
	n, err := Count(db)
	if err != nil {
		slog.Error("not counted", "err", err)
	}
	return n, err
}

type Note struct{ raw []byte }

func (n *Note) SetBody(body any) (err error) {
	n.raw, err = json.Marshal(body)
	return err
}

type badgeKey struct{ failure bool }

func Badge(ctx context.Context) (string, error) {
	badge, _ := ctx.Value(badgeKey{}).(string)
	err, _ := ctx.Value(badgeKey{failure: true}).(error)
	return badge, err
}
