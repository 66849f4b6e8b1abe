package web

import (
	"io"

	"github.com/gofiber/fiber/v2"
	"github.com/labstack/echo/v4"
)

func (s *server) failsOpen(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		p, err := s.parcels.Find(c.Request().Context(), 1)
		if err != nil { // want "noblanketcatch/swallowed"
			return next(c)
		}
		c.Set("parcel", p)
		return next(c)
	}
}

func banner(c *fiber.Ctx) error {
	io.WriteString(c.Response().BodyWriter(), "depot")
	return c.Next()
}
