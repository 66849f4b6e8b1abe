package recovers

import (
	"context"
	"sync"

	"github.com/nats-io/nats.go"
	"golang.org/x/sync/errgroup"
	"google.golang.org/grpc"

	"example.com/fixtures/noblanketcatch/shield"
)

func goroutines(g *errgroup.Group, wg *sync.WaitGroup, work func()) {
	go func() { defer shield.Note(); work() }()
	go func() { defer shield.Mute(); work() }() // want "is dropped"
	g.Go(func() error { defer shield.Note(); work(); return nil })
	wg.Go(func() { defer shield.Note(); work() })
	shield.Spawn(func() { defer shield.Note(); work() })
	named := func() { defer shield.Note(); work() }
	go named()
	go started()
	go alsoCalled()
	alsoCalled()
	go func() {
		defer wg.Done()
		wrapped()
	}()
}

func started() { defer shield.Note() }

func wrapped() { defer shield.Note() }

func alsoCalled() {
	defer shield.Note() // want "noblanketcatch/recover"
}

func loops(batch []func()) {
	go func() {
		for _, work := range batch {
			func() { defer shield.Note(); work() }()
		}
	}()
	for _, work := range batch {
		func() { defer shield.Note(); work() }() // want "noblanketcatch/recover"
	}
}

func Serve(queue <-chan func()) {
	defer shield.Note()
	for work := range queue {
		work()
	}
}

type step func(context.Context) error

func guarded(next step) step {
	return func(ctx context.Context) error {
		defer shield.Note()
		return next(ctx)
	}
}

func unnamed(next func() error) func() error {
	return func() error {
		defer shield.Note() // want "noblanketcatch/recover"
		return next()
	}
}

func intercept(srv any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, next grpc.StreamHandler) error {
	defer shield.Note()
	return next(srv, stream)
}

func consume(*nats.Msg) { defer shield.Note() }

type nightly struct{}

func (nightly) Run() { defer shield.Note() }

//platformlint:boundary
func marked(work func()) {
	defer shield.Note()
	work()
}

func inParentheses() {
	go (func() { defer shield.Note() })()
}

type nightlyTask struct{}

func (nightlyTask) Run(string) error {
	defer shield.Note()
	return nil
}
