// Package radio is the other fixtures' wrapper around a broker.
package radio

import (
	"github.com/nats-io/nats.go"
)

var conn *nats.Conn

// Send publishes.
func Send(subject string) error { return conn.Publish(subject, nil) }

// Connected does not.
func Connected() bool { return conn.IsConnected() }
