// Package reader does not import issuer.
package reader

import "example.com/fixtures/rawclaims/across/domain"

func Handle(caller domain.Caller, signer domain.Signer, session domain.Session) {
	_, _ = caller.Attributes["in a field"], caller.Labels["never claims"]
	signer.Sign(map[string]any{"signed behind an interface": 1})
	session.Lookup("named behind an interface")
}
