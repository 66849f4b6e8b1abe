package recovers

import (
	"errors"
	"fmt"
	"log"
	"net/http"
	"runtime/debug"

	"example.com/fixtures/noblanketcatch/shield"
)

func logged(work func()) {
	defer func() {
		if p := recover(); p != nil { // want "never reaches the caller.*noblanketcatch/recover"
			log.Print(p)
		}
	}()
	work()
}

func shadowed(work func() error) (err error) {
	defer func() {
		if p := recover(); p != nil { // want "noblanketcatch/recover"
			err := fmt.Errorf("%v", p)
			log.Print(err)
		}
	}()
	return work()
}

func fixedError(work func() error) (err error) {
	defer func() {
		if recover() != nil { // want "is dropped.*noblanketcatch/recover"
			err = errors.New("crashed")
		}
	}()
	return work()
}

func stackKept(work func() error) (err error) {
	defer func() {
		if recover() != nil {
			err = errors.New(string(debug.Stack()))
		}
	}()
	return work()
}

func onlyErrorsDelivered(work func()) (err error) {
	defer func() {
		p := recover() // want "noblanketcatch/recover"
		if e, ok := p.(error); ok {
			err = e
		}
	}()
	work()
	return nil
}

func everyTypeDelivered(work func()) (err error) {
	defer func() {
		switch p := recover().(type) {
		case nil:
		case error:
			err = p
		default:
			err = fmt.Errorf("%v", p)
		}
	}()
	work()
	return nil
}

func onlyOneRaised(work func()) {
	defer func() {
		p := recover() // want "noblanketcatch/recover"
		if p == http.ErrAbortHandler {
			panic(p)
		}
	}()
	work()
}

type bailout struct{}

func othersRaised(work func()) {
	defer func() {
		if p := recover(); p != nil {
			if _, ok := p.(bailout); !ok {
				shield.Rethrow(p)
			}
		}
	}()
	work()
}

func sent(work func(), failures chan<- error) {
	defer func() {
		if p := recover(); p != nil {
			failures <- fmt.Errorf("%v", p)
		}
	}()
	work()
}

func inPlace(work func()) error {
	var err error
	func() {
		defer shield.Into("work", &err)
		work()
	}()
	return err
}

func helpers(work func()) (err error) {
	var local error
	defer shield.Into("work", &err)
	defer shield.Into("work", &local) // want "shield.Into recovers never reaches"
	defer shield.Later(&err)()
	defer shield.Later(&local)() // want "noblanketcatch/recover"
	defer shield.NoteAndQuit(true)
	defer shield.NoteAndQuit(false) // want "noblanketcatch/recover"
	defer func() { shield.Note() }()
	note := func() { log.Print(recover()) }
	defer note() // want "noblanketcatch/recover"
	work()
	return local
}

func callbacks(work func(), report func(any)) (err error) {
	defer shield.Tell(report)
	defer shield.Tell(func(p any) { err = fmt.Errorf("%v", p) })
	defer shield.Tell(func(p any) { panic(p) })
	defer shield.Tell(func(p any) { log.Print(p) }) // want "never reaches"
	work()
	return nil
}

func onlyTheAbortIsKept(w http.ResponseWriter, _ *http.Request) {
	defer func() {
		if p := recover(); p != nil { // want "is dropped"
			if p == http.ErrAbortHandler {
				panic(p)
			}
			w.WriteHeader(http.StatusInternalServerError)
		}
	}()
}

func otherTypesLeaveEarly(work func()) (err error) {
	defer func() {
		e, ok := recover().(error) // want "never reaches"
		if !ok {
			return
		}
		err = e
	}()
	work()
	return nil
}

func resultIsSetForOtherReasons(tx transaction) (err error) {
	defer func() {
		if p := recover(); p != nil { // want "never reaches"
			log.Print(p)
		}
		if undo := tx.Rollback(); undo != nil {
			err = undo
		}
		if err != nil {
			err = fmt.Errorf("settle: %w", errors.Join(err, tx.Rollback()))
		}
	}()
	return nil
}

func joinedWithTheResult(work func()) (err error) {
	defer func() {
		if p := recover(); p != nil {
			crash := fmt.Errorf("%v", p)
			err = errors.Join(err, crash)
		}
	}()
	work()
	return nil
}

type transaction interface {
	Commit() error
	Rollback() error
}

func onlyTheCommitSetsTheResult(tx transaction) (err error) {
	defer func() {
		if p := recover(); p != nil { // want "noblanketcatch/recover"
			log.Print(p)
			err = tx.Rollback()
			return
		}
		err = tx.Commit()
	}()
	return nil
}

func throughAClosure(work func()) (err error) {
	fail := func(cause error) { err = cause }
	defer func() {
		if p := recover(); p != nil {
			fail(fmt.Errorf("work: %v", p))
		}
	}()
	work()
	return nil
}

func throughAClosureThatOnlyPrints(work func()) error {
	note := func(cause error) { fmt.Println(cause) }
	defer func() {
		if p := recover(); p != nil { // want "noblanketcatch/recover"
			note(fmt.Errorf("work: %v", p))
		}
	}()
	work()
	return nil
}

func handedToTheCodeAround(work func()) {
	var panicked any
	func() {
		defer func() { panicked = recover() }()
		work()
	}()
	fmt.Println(panicked)
}
