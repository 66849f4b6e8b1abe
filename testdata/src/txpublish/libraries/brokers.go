// Package libraries uses each library that is known without settings.
package libraries

import (
	"context"
	"database/sql"

	"github.com/IBM/sarama"
	shopify "github.com/Shopify/sarama"
	wamqp "github.com/ThreeDotsLabs/watermill-amqp/v3/pkg/amqp"
	wkafka "github.com/ThreeDotsLabs/watermill-kafka/v3/pkg/kafka"
	wstream "github.com/ThreeDotsLabs/watermill-nats/v2/pkg/jetstream"
	wnats "github.com/ThreeDotsLabs/watermill-nats/v2/pkg/nats"
	wsql "github.com/ThreeDotsLabs/watermill-sql/v4/pkg/sql"
	"github.com/ThreeDotsLabs/watermill/components/cqrs"
	"github.com/ThreeDotsLabs/watermill/components/forwarder"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nats.go/micro"
	"github.com/rabbitmq/amqp091-go"
	"github.com/segmentio/kafka-go"
	"github.com/streadway/amqp"
	"github.com/twmb/franz-go/pkg/kgo"
)

func saramas(_ *sql.Tx, direct sarama.SyncProducer, async sarama.AsyncProducer, old shopify.SyncProducer, done chan bool) {
	_ = direct.SendMessages(nil)   // want "in-transaction"
	_, _, _ = old.SendMessage(nil) // want "in-transaction"
	_ = direct.CommitTxn()
	input := async.Input()
	select {
	case input <- nil: // want "in-transaction"
	case <-done:
	}
}

type feeder struct {
	input chan<- *sarama.ProducerMessage
}

func newFeeder(async sarama.AsyncProducer) feeder { return feeder{async.Input()} }

func (f feeder) feed(_ *sql.Tx, own chan *sarama.ProducerMessage) {
	f.input <- nil // want "in-transaction"
	own <- nil
}

func kafkas(ctx context.Context, _ *sql.Tx, w *kafka.Writer, r *kafka.Reader, client *kgo.Client) {
	_ = w.WriteMessages(ctx)                  // want "in-transaction"
	_ = (*kafka.Writer).WriteMessages(w, ctx) // want "in-transaction"
	_ = r.CommitMessages(ctx)
	client.TryProduce(ctx, nil, nil) // want "in-transaction"
	_ = client.Flush(ctx)
}

func rabbits(_ *sql.Tx, ch *amqp091.Channel, old *amqp.Channel) {
	_, _ = ch.PublishWithDeferredConfirm("", "", false, false, amqp091.Publishing{}) // want "in-transaction"
	_ = old.Publish("", "", false, false, amqp.Publishing{})                         // want "in-transaction"
	_ = ch.Ack(1, false)
}

func natses(ctx context.Context, _ *sql.Tx, conn *nats.Conn, msg *nats.Msg, old nats.JetStreamContext, js jetstream.JetStream, r micro.Request) {
	_, _ = conn.Request("", nil, 0)  // want "in-transaction"
	_, _ = old.PublishAsync("", nil) // want "in-transaction"
	_, _ = js.PublishMsg(ctx, msg)   // want "in-transaction"
	_ = r.Respond(nil)               // want "in-transaction"
	_ = msg.Ack()
	_, _ = conn.Subscribe("", func(*nats.Msg) { _ = conn.Publish("", nil) })
}

func watermills(_ *sql.Tx, k *wkafka.Publisher, a *wamqp.Publisher, n *wnats.Publisher, s *wstream.Publisher, outbox *wsql.Publisher) {
	_ = k.Publish("") // want "in-transaction"
	_ = a.Publish("") // want "in-transaction"
	_ = n.Publish("") // want "in-transaction"
	_ = s.Publish("") // want "in-transaction"
	_ = outbox.Publish("")
}

func eventBuses(ctx context.Context, _ *sql.Tx, k *wkafka.Publisher, outbox *wsql.Publisher) {
	direct, _ := cqrs.NewEventBusWithConfig(k, cqrs.EventBusConfig{})
	stored, _ := cqrs.NewEventBusWithConfig(forwarder.NewPublisher(outbox, forwarder.PublisherConfig{}), cqrs.EventBusConfig{})
	_ = direct.Publish(ctx, 1) // want "in-transaction"
	_ = stored.Publish(ctx, 1)
}
