package libs

var brokerLibraries = []Library{
	{Path: "github.com/IBM/sarama", Domain: Broker},
	{Path: "github.com/Shopify/sarama", Domain: Broker},
	{Path: "github.com/segmentio/kafka-go", Domain: Broker},
	{Path: "github.com/twmb/franz-go", Domain: Broker},
	{Path: "github.com/confluentinc/confluent-kafka-go", Domain: Broker},
	{Path: "github.com/ThreeDotsLabs/watermill", Domain: Broker, Read: true},
	{Path: "github.com/ThreeDotsLabs/watermill-amqp", Domain: Broker},
	{Path: "github.com/ThreeDotsLabs/watermill-kafka", Domain: Broker},
	{Path: "github.com/ThreeDotsLabs/watermill-nats", Domain: Broker},
	{Path: "github.com/ThreeDotsLabs/watermill-sql", Domain: Database},
	{Path: "github.com/rabbitmq/amqp091-go", Domain: Broker},
	{Path: "github.com/streadway/amqp", Domain: Broker},
	{Path: "github.com/nats-io/nats.go", Domain: Broker},

	// An in-process mediator sends nothing, but runs handlers that may.
	{Path: "github.com/mehdihadeli/go-mediatr", Read: true},
}

// Sending says how a function of a broker library sends a message.
type Sending uint8

// The ways to send.
const (
	// ByCall sends when it is called.
	ByCall Sending = iota + 1
	// ByChannel returns a channel, and what is put on that is sent.
	ByChannel
)

// Sends lists all that counts as a publish in the broker libraries.
var Sends = Table[Sending]{
	"github.com/IBM/sarama.AsyncProducer.Input":                     ByChannel,
	"github.com/IBM/sarama.Broker.Produce":                          ByCall,
	"github.com/IBM/sarama.SyncProducer.SendMessage":                ByCall,
	"github.com/IBM/sarama.SyncProducer.SendMessages":               ByCall,
	"github.com/IBM/sarama.SyncProducerContext.SendMessageContext":  ByCall,
	"github.com/IBM/sarama.SyncProducerContext.SendMessagesContext": ByCall,

	"github.com/Shopify/sarama.AsyncProducer.Input":       ByChannel,
	"github.com/Shopify/sarama.Broker.Produce":            ByCall,
	"github.com/Shopify/sarama.SyncProducer.SendMessage":  ByCall,
	"github.com/Shopify/sarama.SyncProducer.SendMessages": ByCall,

	"github.com/segmentio/kafka-go.Client.Produce":                 ByCall,
	"github.com/segmentio/kafka-go.Client.RawProduce":              ByCall,
	"github.com/segmentio/kafka-go.Conn.Write":                     ByCall,
	"github.com/segmentio/kafka-go.Conn.WriteCompressedMessages":   ByCall,
	"github.com/segmentio/kafka-go.Conn.WriteCompressedMessagesAt": ByCall,
	"github.com/segmentio/kafka-go.Conn.WriteMessages":             ByCall,
	"github.com/segmentio/kafka-go.Writer.WriteMessages":           ByCall,

	"github.com/twmb/franz-go/pkg/kgo.Client.Produce":                   ByCall,
	"github.com/twmb/franz-go/pkg/kgo.Client.ProduceSync":               ByCall,
	"github.com/twmb/franz-go/pkg/kgo.Client.TryProduce":                ByCall,
	"github.com/twmb/franz-go/pkg/kgo.GroupTransactSession.Produce":     ByCall,
	"github.com/twmb/franz-go/pkg/kgo.GroupTransactSession.ProduceSync": ByCall,
	"github.com/twmb/franz-go/pkg/kgo.GroupTransactSession.TryProduce":  ByCall,

	"github.com/confluentinc/confluent-kafka-go/kafka.Producer.Produce":        ByCall,
	"github.com/confluentinc/confluent-kafka-go/kafka.Producer.ProduceChannel": ByChannel,

	"github.com/ThreeDotsLabs/watermill-amqp/pkg/amqp.Publisher.Publish":      ByCall,
	"github.com/ThreeDotsLabs/watermill-kafka/pkg/kafka.Publisher.Publish":    ByCall,
	"github.com/ThreeDotsLabs/watermill-nats/pkg/jetstream.Publisher.Publish": ByCall,
	"github.com/ThreeDotsLabs/watermill-nats/pkg/nats.Publisher.Publish":      ByCall,

	"github.com/rabbitmq/amqp091-go.Channel.Publish":                               ByCall,
	"github.com/rabbitmq/amqp091-go.Channel.PublishWithContext":                    ByCall,
	"github.com/rabbitmq/amqp091-go.Channel.PublishWithDeferredConfirm":            ByCall,
	"github.com/rabbitmq/amqp091-go.Channel.PublishWithDeferredConfirmWithContext": ByCall,
	"github.com/streadway/amqp.Channel.Publish":                                    ByCall,

	"github.com/nats-io/nats.go.Conn.Publish":                   ByCall,
	"github.com/nats-io/nats.go.Conn.PublishMsg":                ByCall,
	"github.com/nats-io/nats.go.Conn.PublishRequest":            ByCall,
	"github.com/nats-io/nats.go.Conn.Request":                   ByCall,
	"github.com/nats-io/nats.go.Conn.RequestMsg":                ByCall,
	"github.com/nats-io/nats.go.Conn.RequestMsgWithContext":     ByCall,
	"github.com/nats-io/nats.go.Conn.RequestWithContext":        ByCall,
	"github.com/nats-io/nats.go.EncodedConn.Publish":            ByCall,
	"github.com/nats-io/nats.go.EncodedConn.PublishRequest":     ByCall,
	"github.com/nats-io/nats.go.EncodedConn.Request":            ByCall,
	"github.com/nats-io/nats.go.EncodedConn.RequestWithContext": ByCall,
	"github.com/nats-io/nats.go.JetStream.Publish":              ByCall,
	"github.com/nats-io/nats.go.JetStream.PublishAsync":         ByCall,
	"github.com/nats-io/nats.go.JetStream.PublishMsg":           ByCall,
	"github.com/nats-io/nats.go.JetStream.PublishMsgAsync":      ByCall,
	"github.com/nats-io/nats.go.Msg.Respond":                    ByCall,
	"github.com/nats-io/nats.go.Msg.RespondMsg":                 ByCall,

	"github.com/nats-io/nats.go/jetstream.Publisher.Publish":         ByCall,
	"github.com/nats-io/nats.go/jetstream.Publisher.PublishAsync":    ByCall,
	"github.com/nats-io/nats.go/jetstream.Publisher.PublishMsg":      ByCall,
	"github.com/nats-io/nats.go/jetstream.Publisher.PublishMsgAsync": ByCall,
	"github.com/nats-io/nats.go/micro.Request.Respond":               ByCall,
	"github.com/nats-io/nats.go/micro.Request.RespondJSON":           ByCall,
}
