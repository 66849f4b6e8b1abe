package web

import (
	"encoding/json"
	"io"
	"net/http"

	"github.com/gin-gonic/gin"
	"github.com/labstack/echo/v4"

	"example.com/fixtures/noblanketcatch/depot"
	"example.com/fixtures/noblanketcatch/shield"
)

type server struct{ parcels depot.Parcels }

func reply(w http.ResponseWriter, status int, body any) error {
	w.WriteHeader(status)
	return json.NewEncoder(w).Encode(body)
}

func gone(w http.ResponseWriter) { reply(w, http.StatusGone, nil) }

func (s *server) load(w http.ResponseWriter, r *http.Request) (*depot.Parcel, error) {
	p, err := s.parcels.Find(r.Context(), 1)
	if err != nil {
		http.Error(w, err.Error(), 500)
	}
	return p, err
}

func (s *server) tag(w http.ResponseWriter, r *http.Request) error {
	w.Header().Set("Depot", "north")
	return s.parcels.Put(r.Context(), nil)
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	defer shield.Note()
	if _, err := io.ReadAll(r.Body); err != nil {
		reply(w, 400, nil)
		return
	}
	p, err := s.load(w, r)
	if err != nil {
		return
	}
	if s.tag(w, r) != nil { // want "noblanketcatch/swallowed"
		return
	}
	if s.parcels.Put(r.Context(), p) != nil { // want "noblanketcatch/erased"
		gone(w)
		return
	}
	if s.parcels.Put(r.Context(), p) != nil { // want "noblanketcatch/swallowed"
		reply(w, http.StatusOK, nil)
		return
	}
	if _, err := io.WriteString(w, "done"); err != nil {
		return
	}
}

func (s *server) gin(c *gin.Context) {
	defer shield.Note()
	var p depot.Parcel
	if c.BindJSON(&p) != nil {
		return
	}
	if c.ShouldBindQuery(&p) != nil { // want "noblanketcatch/swallowed"
		return
	}
	if s.parcels.Put(c, &p) != nil { // want "noblanketcatch/erased"
		c.JSON(409, nil)
		return
	}
	c.Writer.WriteString("done")
}

func (s *server) echo(c echo.Context) error {
	ctx := c.Request().Context()
	if s.parcels.Put(ctx, nil) != nil { // want "noblanketcatch/erased"
		return echo.NewHTTPError(409)
	}
	if s.parcels.Put(ctx, nil) != nil { // want "noblanketcatch/swallowed"
		return c.JSON(http.StatusOK, nil)
	}
	c.NoContent(http.StatusNoContent)
	return nil
}

// exchange is a framework of the project's own.
type exchange struct {
	w http.ResponseWriter
	r *http.Request
}

func (x *exchange) missing() error { return reply(x.w, http.StatusNotFound, nil) }

func (s *server) own(x *exchange) error {
	defer shield.Note()
	if _, err := s.parcels.Find(x.r.Context(), 1); err != nil { // want "noblanketcatch/erased"
		return x.missing()
	}
	return nil
}

func (s *server) routes(mux *http.ServeMux) {
	mux.HandleFunc("/readyz", func(w http.ResponseWriter, r *http.Request) {
		if _, err := s.parcels.Find(r.Context(), 1); err != nil {
			w.WriteHeader(http.StatusServiceUnavailable)
		}
	})
}

func (s *server) inTransaction(w http.ResponseWriter, run func(func() error) error) {
	_ = run(func() error {
		gone(w)
		return depot.ErrMissing
	})
}

func hush(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		next(c) // want "noblanketcatch/discarded"
		return nil
	}
}
