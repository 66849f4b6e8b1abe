package libraries

import (
	"context"

	"entgo.io/ent"

	"example.com/fixtures/txpublish/entgen"
	"example.com/fixtures/txpublish/entgen/hook"
	"example.com/fixtures/txpublish/radio"
)

func announceAny(next ent.Mutator) ent.Mutator {
	return ent.MutateFunc(func(ctx context.Context, m ent.Mutation) (ent.Value, error) {
		_ = radio.Send("only in a transaction if the write is")
		return next.Mutate(ctx, m)
	})
}

func announceLoan(next ent.Mutator) ent.Mutator {
	return hook.LoanFunc(func(ctx context.Context, m *entgen.LoanMutation) (ent.Value, error) {
		_ = radio.Send("through the generated adapter")
		return next.Mutate(ctx, m)
	})
}

func useHooks(client *entgen.Client) {
	client.Loan.Use(announceLoan)
	client.Outbox.Use(hook.On(announceAny, ent.OpDeleteOne), hook.Unless(announceAny, ent.OpCreate|ent.OpDelete|ent.OpDeleteOne))
}

func ents(ctx context.Context, client *entgen.Client) error {
	tx, err := client.Tx(ctx)
	if err != nil {
		return err
	}
	_, _ = tx.Loan.Query().All(ctx)
	_ = tx.Loan.Create().Exec(ctx) // want "in-transaction"
	_ = radio.Send("inside")       // want "in-transaction"
	_ = tx.Commit()
	return client.Loan.Create().Exec(ctx)
}

func filteredHooks(ctx context.Context, tx *entgen.Tx) {
	_ = tx.Outbox.Create().Exec(ctx)
	_ = tx.Outbox.CreateBulk().Exec(ctx)
	_, _ = tx.Outbox.Delete().Exec(ctx)
	_ = tx.Outbox.DeleteOneID(1).Exec(ctx) // want "in-transaction"
	_ = tx.Outbox.Update().Exec(ctx)       // want "in-transaction"
}

func entRelay(ctx context.Context, tx *entgen.Tx) error {
	_, _ = tx.Outbox.Query().IDs(ctx)
	return radio.Send("relayed")
}
