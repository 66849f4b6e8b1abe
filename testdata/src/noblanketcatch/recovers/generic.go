package recovers

import "log"

func deferredThroughTypeParameter[Hook ~func()](work func()) {
	var hook Hook = func() {
		if p := recover(); p != nil {
			log.Print(p)
		}
	}
	defer hook() // want "noblanketcatch/recover"
	work()
}
