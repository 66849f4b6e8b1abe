// Offline has a transaction and no broker.
package main

import "database/sql"

func begin(db *sql.DB) (*sql.Tx, error) { return db.Begin() }

func main() { _, _ = begin(nil) }
