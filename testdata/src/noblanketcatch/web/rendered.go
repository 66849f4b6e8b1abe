package web

import (
	"net/http"
	"strings"
)

type view interface{ Show(w http.ResponseWriter) }

type problem struct{ status int }

func (p problem) Show(w http.ResponseWriter) { w.WriteHeader(p.status) }

var (
	ErrNoParcel = problem{http.StatusNotFound}
	EmptyShelf  = problem{http.StatusOK}
)

func errForbidden(string) view { return problem{http.StatusForbidden} }

func show(w http.ResponseWriter, v view) { v.Show(w) }

func checkBadge(r *http.Request) error {
	if !strings.HasPrefix(r.Header.Get("Badge"), "depot") {
		return http.ErrNoCookie
	}
	return nil
}

func (s *server) rendered(w http.ResponseWriter, r *http.Request) {
	if err := checkBadge(r); err != nil {
		show(w, errForbidden("no badge"))
		return
	}
	if _, err := s.parcels.Find(r.Context(), 1); err != nil { // want "noblanketcatch/erased"
		show(w, ErrNoParcel)
		return
	}
	if _, err := s.parcels.Find(r.Context(), 2); err != nil { // want "noblanketcatch/swallowed"
		show(w, EmptyShelf)
		return
	}
}
