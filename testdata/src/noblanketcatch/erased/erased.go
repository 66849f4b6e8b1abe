package erased

import (
	"context"
	"database/sql"
	"fmt"
	"net/http"

	"github.com/go-chi/jwtauth/v5"
	"google.golang.org/grpc/health/grpc_health_v1"
	"gorm.io/gorm"

	"example.com/fixtures/noblanketcatch/depot"
)

func replaced(ctx context.Context, parcels depot.Parcels, db *sql.DB) error {
	if _, err := parcels.Find(ctx, 1); err != nil { // want "parcels.Find is replaced.*noblanketcatch/erased"
		return fmt.Errorf("parcel %d: %w", 1, depot.ErrMissing)
	}
	if _, err := depot.Count(db); err != nil { // want "noblanketcatch/erased"
		return depot.Refusal("empty")
	}
	if parcels.Put(ctx, nil) != nil { // want "noblanketcatch/erased"
		return &depot.Fault{}
	}
	return nil
}

func assigned(ctx context.Context, parcels depot.Parcels) (p *depot.Parcel, err error) {
	if p, err = parcels.Find(ctx, 1); err != nil { // want "noblanketcatch/erased"
		err = depot.ErrMissing
	}
	return
}

func fallsThrough(ctx context.Context, parcels depot.Parcels) (*depot.Parcel, error) {
	if p, err := parcels.Find(ctx, 1); err == nil { // want "noblanketcatch/erased"
		return p, nil
	}
	return nil, depot.ErrMissing
}

func carried(db *gorm.DB, p *depot.Parcel) error {
	first := db.First(p)
	if first.Error != nil { // want "noblanketcatch/erased"
		return depot.ErrMissing
	}
	last := db.Last(p)
	if err := last.Error; err != nil { // want "noblanketcatch/erased"
		return depot.ErrMissing
	}
	return nil
}

func noIO(ctx context.Context, p *depot.Parcel, scale depot.Scale) error {
	if depot.Admit(ctx, p) != nil {
		return depot.ErrRefused
	}
	if _, err := scale.Weigh(p); err != nil {
		return depot.ErrRefused
	}
	return nil
}

func cancelled(ctx context.Context, parcels depot.Parcels) error {
	if parcels.Put(ctx, nil) != nil {
		return ctx.Err()
	}
	return nil
}

func CheckHealth(ctx context.Context, db *sql.DB) error {
	if db.PingContext(ctx) != nil {
		return depot.ErrRefused
	}
	return nil
}

func reflected(ctx context.Context) error {
	if depot.Dispatch(ctx, nil) != nil { // want "noblanketcatch/erased"
		return depot.Wrap(depot.ErrMissing, "dispatch")
	}
	return nil
}

func problems(ctx context.Context, parcels depot.Parcels, p *depot.Parcel) []string {
	if depot.Admit(ctx, p) != nil {
		return []string{"the weight is invalid"}
	}
	if parcels.Put(ctx, p) != nil { // want "noblanketcatch/erased"
		return []string{"could not store the parcel"}
	}
	return nil
}

func failingAnyway(ctx context.Context, parcels depot.Parcels) error {
	fault := &depot.Fault{}
	if p, err := parcels.Find(ctx, 1); err == nil {
		fault.Reason = fmt.Sprint(p.ID)
	}
	return fault
}

func assignedThenReturned(ctx context.Context, parcels depot.Parcels) (err error) {
	if err = parcels.Put(ctx, nil); err != nil { // want "noblanketcatch/erased"
		err = depot.ErrMissing
		return
	}
	return nil
}

func answeredThenFalse(w http.ResponseWriter, r *http.Request, parcels depot.Parcels) bool {
	if parcels.Put(r.Context(), nil) != nil { // want "noblanketcatch/erased"
		http.NotFound(w, r)
		return false
	}
	return true
}

type clients interface {
	Exec(query string) (sql.Result, error)
	Do(*http.Request) (*http.Response, error)
}

func standIns(c clients) error {
	if _, err := c.Exec("VACUUM"); err != nil { // want "clients.Exec is replaced"
		return depot.ErrRefused
	}
	if _, err := c.Do(nil); err != nil { // want "noblanketcatch/erased"
		return depot.ErrRefused
	}
	return nil
}

func FindHealthCertificate(ctx context.Context, parcels depot.Parcels) error {
	if _, err := parcels.Find(ctx, 1); err != nil { // want "noblanketcatch/erased"
		return depot.ErrMissing
	}
	return nil
}

type depotServer struct{ parcels depot.Parcels }

func (s depotServer) Check(ctx context.Context, _ *grpc_health_v1.HealthCheckRequest) (*grpc_health_v1.HealthCheckResponse, error) {
	if _, err := s.parcels.Find(ctx, 1); err != nil {
		return nil, depot.ErrRefused
	}
	return &grpc_health_v1.HealthCheckResponse{}, nil
}

func loggedByTheCallee(ctx context.Context, parcels depot.Parcels) error {
	if depot.Ship(ctx, parcels, nil) != nil {
		return depot.ErrRefused
	}
	return nil
}

func overwrittenInHandling(ctx context.Context, parcels depot.Parcels, reject func() error) {
	err := parcels.Put(ctx, nil)
	if err != nil { // want "is overwritten while.*noblanketcatch/erased"
		if err = reject(); err != nil {
			fmt.Println(err)
		}
	}
}

func throughFacades(ctx context.Context, quota depot.Quota, pager depot.Pager, db *sql.DB) error {
	if quota.Allow(ctx, 1) != nil {
		return depot.ErrRefused
	}
	if quota.Spend(1) != nil { // want "noblanketcatch/erased"
		return depot.ErrRefused
	}
	if pager.Page(ctx) != nil { // want "noblanketcatch/erased"
		return depot.ErrRefused
	}
	if _, err := depot.Recount(db); err != nil {
		return depot.ErrRefused
	}
	return nil
}

func leftInTheContext(ctx context.Context) error {
	if _, err := depot.Badge(ctx); err != nil {
		return depot.ErrRefused
	}
	if _, _, err := jwtauth.FromContext(ctx); err != nil {
		return depot.ErrRefused
	}
	return nil
}
