package statements

import "os"

const Paid = `SELECT id FROM invoices WHERE paid`

func Enter(dir string) error {
	return os.Chdir(dir)
}
