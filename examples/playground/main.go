// Playground serves one page on which to paste a pattern, and see what kleene says about it.
//
//	playground
//	playground -addr localhost:9000
package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/kleene/kleene/examples/internal/cli"
)

func main() {
	drawIfChild()
	cli.Main(run)
}

func run(env cli.Env) cli.Status {
	flags := env.Flags(cli.Help{
		Usage:   "playground [flags]",
		Does:    "Playground serves a page that shortens, lints, translates, compares and draws the patterns that you paste.",
		Example: "playground -addr localhost:9000",
	})
	addr := flags.String("addr", "127.0.0.1:8765", "the `address` to listen on; whoever can reach it can use the page")
	if status, ok := flags.Parse(0); !ok {
		return status
	}
	s := newServer(*addr)
	if flags.Given("steps") {
		s.limits = flags.Limits()
	}
	listener, err := net.Listen("tcp", *addr)
	if err != nil {
		return env.Fail(fmt.Errorf("%w; -addr chooses another address", err))
	}
	web := &http.Server{
		Handler:        s.handler(),
		ReadTimeout:    10 * time.Second,
		WriteTimeout:   5 * time.Minute,
		IdleTimeout:    time.Minute,
		MaxHeaderBytes: mostBytes,
		BaseContext:    func(net.Listener) context.Context { return env.Context },
	}
	stop := context.AfterFunc(env.Context, func() { web.Close() })
	defer stop()
	fmt.Fprintf(env.Out, "http://%s/\n", listener.Addr())
	if err := web.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return env.Fail(err)
	}
	return cli.OK
}
