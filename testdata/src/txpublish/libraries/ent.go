package libraries

import (
	"context"

	"entgo.io/ent"

	"example.com/fixtures/txpublish/entgen"
	"example.com/fixtures/txpublish/radio"
)

func announceLoans(client *entgen.Client) {
	client.Loan.Use(func(next ent.Mutator) ent.Mutator {
		return ent.MutateFunc(func(ctx context.Context, m ent.Mutation) (ent.Value, error) {
			_ = radio.Send("only in a transaction if the write is")
			return next.Mutate(ctx, m)
		})
	})
}

func ents(ctx context.Context, client *entgen.Client) error {
	tx, err := client.Tx(ctx)
	if err != nil {
		return err
	}
	_ = tx.Shelf.Create().Exec(ctx)
	_ = tx.Loan.Create().Exec(ctx) // want "in-transaction"
	_ = radio.Send("inside")       // want "in-transaction"
	_ = tx.Commit()
	return client.Loan.Create().Exec(ctx)
}

func entRelay(ctx context.Context, tx *entgen.Tx) error {
	_, _ = tx.Outbox.IDs(ctx)
	return radio.Send("relayed")
}
