// Package kafkabus sends events to Kafka.
package kafkabus

import (
	"context"

	"github.com/segmentio/kafka-go"
)

// Bus writes to one topic.
type Bus struct{ writer *kafka.Writer }

// New returns a Bus.
func New(broker, topic string) *Bus {
	return &Bus{writer: &kafka.Writer{Addr: kafka.TCP(broker), Topic: topic}}
}

// Publish sends one event.
func (b *Bus) Publish(ctx context.Context, key, event string) error {
	return b.writer.WriteMessages(ctx, kafka.Message{Key: []byte(key), Value: []byte(event)})
}
