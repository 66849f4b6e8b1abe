package libraries

import (
	"context"

	"example.com/fixtures/txpublish/entgen"
	"example.com/fixtures/txpublish/radio"
)

func aroundCommit(tx *entgen.Tx) {
	tx.OnCommit(func(next entgen.Committer) entgen.Committer {
		return entgen.CommitFunc(func(ctx context.Context, tx *entgen.Tx) error {
			_ = radio.Send("before") // want "in-transaction"
			if err := next.Commit(ctx, tx); err != nil {
				return err
			}
			return radio.Send("after")
		})
	})
}
