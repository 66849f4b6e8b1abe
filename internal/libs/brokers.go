package libs

var brokerLibraries = []Library{
	{Path: "github.com/IBM/sarama", Domain: Broker},
	{Path: "github.com/Shopify/sarama", Domain: Broker},
	{Path: "github.com/segmentio/kafka-go", Domain: Broker},
	{Path: "github.com/twmb/franz-go", Domain: Broker},
	{Path: "github.com/confluentinc/confluent-kafka-go", Domain: Broker},
	{Path: "github.com/ThreeDotsLabs/watermill", Domain: Broker, Read: true},
	{Path: "github.com/rabbitmq/amqp091-go", Domain: Broker},
	{Path: "github.com/streadway/amqp", Domain: Broker},
	{Path: "github.com/nats-io/nats.go", Domain: Broker},
}
