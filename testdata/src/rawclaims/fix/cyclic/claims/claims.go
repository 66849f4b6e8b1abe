// Package claims imports the package that could use its constant.
package claims

import _ "example.com/fixtures/rawclaims/fix/cyclic"

const Seat = "seat"
