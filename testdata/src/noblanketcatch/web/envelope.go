package web

import (
	"log"
	"net/http"

	"github.com/gin-gonic/gin"

	"example.com/fixtures/noblanketcatch/depot"
)

func alwaysAnswersOK(parcels depot.Parcels, c *gin.Context) {
	var p depot.Parcel
	if c.ShouldBindJSON(&p) != nil {
		c.JSON(http.StatusOK, gin.H{"success": false})
		return
	}
	if depot.CheckWeight(&p) != nil {
		c.JSON(http.StatusOK, gin.H{"code": 7, "msg": "invalid weight"})
		return
	}
	if parcels.Put(c, &p) != nil { // want "noblanketcatch/erased"
		c.JSON(http.StatusOK, struct{ Error string }{Error: "try later"})
		return
	}
	if parcels.Remove(c, 1) != nil { // want "noblanketcatch/swallowed"
		c.JSON(http.StatusOK, gin.H{"success": true, "error": "", "message": "moved"})
		return
	}
	c.JSON(http.StatusOK, p)
}

type visit interface{ Writer() http.ResponseWriter }

func refuse(x visit) { x.Writer().WriteHeader(http.StatusForbidden) }

func requireWeight(x visit, p *depot.Parcel) error {
	err := depot.CheckWeight(p)
	if err != nil {
		refuse(x)
	}
	return err
}

func ownContext(x visit, p *depot.Parcel) {
	if requireWeight(x, p) != nil {
		return
	}
	if depot.CheckWeight(p) != nil {
		refuse(x)
		return
	}
	if depot.CheckWeight(p) != nil { // want "noblanketcatch/swallowed"
		return
	}
	x.Writer().WriteHeader(http.StatusOK)
}

type controller interface {
	ResponseError(text string)
	ResponseOK()
}

func unknownFramework(c controller, p *depot.Parcel) {
	if depot.CheckWeight(p) != nil {
		c.ResponseError("weight")
		return
	}
	if depot.CheckWeight(p) != nil { // want "noblanketcatch/swallowed"
		c.ResponseOK()
		return
	}
	p.Weight++
}

func finish(http.ResponseWriter, error) {}

func wholeHandler(w http.ResponseWriter, _ *http.Request, serve func() error) {
	finish(w, func() error {
		defer func() { log.Print(recover()) }()
		return serve()
	}())
}

func partOfAHandler(w http.ResponseWriter, _ *http.Request, serve func() error) {
	finish(w, func() error {
		defer func() { log.Print(recover()) }() // want "noblanketcatch/recover"
		return serve()
	}())
	w.WriteHeader(http.StatusOK)
}
