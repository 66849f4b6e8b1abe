package text

import "testing"

// Reset empties a table after a test.
func Reset(t *testing.T) { t.Cleanup(func() { db.Exec("DELETE FROM books") }) }
