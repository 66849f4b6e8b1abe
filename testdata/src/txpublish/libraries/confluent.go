//go:build cgo

package libraries

import (
	"database/sql"

	confluent "github.com/confluentinc/confluent-kafka-go/v2/kafka"
)

func confluents(_ *sql.Tx, p *confluent.Producer) {
	_ = p.Produce(nil, nil)   // want "in-transaction"
	p.ProduceChannel() <- nil // want "in-transaction"
	p.Flush(1)
}
