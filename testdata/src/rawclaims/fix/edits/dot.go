package edits

import . "example.com/fixtures/rawclaims/fix/access"

func dot(c Claims) any { return c["user"] } // want "use access.UserKey"
