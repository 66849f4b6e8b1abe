package web

import (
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
