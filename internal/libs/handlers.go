package libs

// RequestContexts are the types through which a web framework's handlers answer.
var RequestContexts = Table[bool]{ginContext: true, echoContext: true, fiberContext: true}

// HandlerParameters are the types that make a function a gRPC interceptor or a consumer's handler.
var HandlerParameters = setOf(members{
	"google.golang.org/grpc":                           "StreamHandler Streamer UnaryHandler UnaryInvoker",
	"github.com/IBM/sarama":                            "ConsumerGroupClaim ConsumerMessage",
	"github.com/Shopify/sarama":                        "ConsumerGroupClaim ConsumerMessage",
	"github.com/ThreeDotsLabs/watermill/message":       "Message",
	"github.com/confluentinc/confluent-kafka-go/kafka": "Message",
	"github.com/nats-io/nats.go":                       "Msg",
	"github.com/nats-io/nats.go/jetstream":             "Msg",
	"github.com/rabbitmq/amqp091-go":                   "Delivery",
	"github.com/segmentio/kafka-go":                    "Message",
	"github.com/streadway/amqp":                        "Delivery",
	"github.com/twmb/franz-go/pkg/kgo":                 "Record",
})

// Spawners run a function argument at the root of a goroutine.
var Spawners = setOf(members{
	"context":                          "AfterFunc",
	"github.com/robfig/cron":           "FuncJob",
	"github.com/robfig/cron.Cron":      "AddFunc",
	"golang.org/x/sync/errgroup.Group": "Go TryGo",
	"sync.WaitGroup":                   "Go",
	"time":                             "AfterFunc",
})
