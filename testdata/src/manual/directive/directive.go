package directive

import "os"

func forget(path string) {
	//platformlint:ignore noblanketcatch
	os.Chdir(path)
}

func visit(path string) {
	//platformlint:ignore noblanketcatch/discarded any directory will do
	os.Chdir(path)
}

func enter(path string) error {
	//platformlint:ignore noblanketcatch/discarded any directory will do
	return os.Chdir(path)
}

func move(path string) error {
	return os.Chdir(path)
}
