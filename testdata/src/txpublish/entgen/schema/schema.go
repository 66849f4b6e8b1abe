// Package schema is what the package above is generated from, by
// "go run -mod=mod entgo.io/ent/cmd/ent generate ./schema" in its directory.
package schema

import "entgo.io/ent"

type Loan struct{ ent.Schema }

type Outbox struct{ ent.Schema }
