package openness

import (
	"database/sql"
	"iter"

	"example.com/fixtures/txpublish/radio"
)

func committedOneByOne(shards []*sql.DB) error {
	var open []*sql.Tx
	for _, shard := range shards {
		tx, err := shard.Begin()
		if err != nil {
			return err
		}
		open = append(open, tx)
	}
	_ = radio.Send("all are open") // want "in-transaction"
	for _, tx := range open {
		if err := tx.Commit(); err != nil {
			return err
		}
	}
	return radio.Send("all are committed")
}

func committedByIndex() error {
	var pair [2]*sql.Tx
	pair[0], _ = db.Begin()
	pair[1], _ = db.Begin()
	for i := 0; i < len(pair); i++ {
		_ = pair[i].Commit()
	}
	return radio.Send("both are committed")
}

func seal(open []*sql.Tx) {
	for _, tx := range open {
		_ = tx.Commit()
	}
}

func committedByHelperInLoop() error {
	first, _ := db.Begin()
	second, _ := db.Begin()
	seal([]*sql.Tx{first, second})
	return radio.Send("both are committed")
}

func loopMayNotReachCommit(rows []int) error {
	tx, _ := db.Begin()
	for range rows {
		_ = tx.Commit()
	}
	return radio.Send("there may have been no rows") // want "in-transaction"
}

func receipts(subjects ...string) iter.Seq[error] {
	return func(yield func(error) bool) {
		for _, subject := range subjects {
			if !yield(radio.Send(subject)) {
				return
			}
		}
	}
}

func iteratorSendsWhenRangedOver() {
	tx, _ := db.Begin()
	later := receipts("later")
	for range receipts("now") { // want "in-transaction"
	}
	_ = tx.Commit()
	for range later {
	}
}
