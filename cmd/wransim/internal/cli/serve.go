package cli

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"strconv"
	"syscall"
	"time"

	"github.com/wransim/wransim/cmd/wransim/internal/site"
)

type serveCommand struct {
	Port     int    `default:"8080" help:"Port to listen on, or 0 for any free one."`
	Fallback bool   `help:"Use any free port if that one is taken."`
	Host     string `default:"127.0.0.1" help:"Address to listen on; 0.0.0.0 lets other machines in."`
	Dir      string `placeholder:"DIR" help:"The built site. By default, web/ here, beside the program or above it."`
}

func (*serveCommand) Help() string {
	return `It prints the page's address and serves until interrupted. A release's archive has the site
beside the program. Otherwise unpack wransim-site.zip, or run "make web" in a clone.

Examples:

  wransim serve
  wransim serve --port 9000 --dir ~/wransim/web`
}

func (s *serveCommand) Validate() error {
	if s.Port < 0 || s.Port > 65535 {
		return fmt.Errorf("--port is %d, and must be 0 to 65535", s.Port)
	}
	// To net.Listen an empty host means every address, which an unset variable should not bring about.
	if s.Host == "" {
		return errors.New("--host is empty")
	}
	return nil
}

func (s *serveCommand) Run(c *console) error {
	places := []string{s.Dir}
	if s.Dir == "" {
		places = site.Places()
	}
	dir, err := site.Find(places...)
	if err != nil {
		return err
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer root.Close()
	listener, err := s.listen(c)
	if err != nil {
		return err
	}
	defer listener.Close()

	c.mustFinish() // An interrupt is how a server ends, and no failure.
	server := &http.Server{Handler: site.Handler(root), ReadHeaderTimeout: 30 * time.Second}
	defer context.AfterFunc(c.ctx, func() { _ = server.Close() })()
	if _, err := fmt.Fprintln(c.stdout, pageAddress(listener.Addr().(*net.TCPAddr))); err != nil {
		return err
	}
	c.say("open that address in a browser; Ctrl+C stops the server")
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (s *serveCommand) listen(c *console) (net.Listener, error) {
	address := net.JoinHostPort(s.Host, strconv.Itoa(s.Port))
	listener, err := net.Listen("tcp", address)
	if isTaken(err) {
		if !s.Fallback {
			return nil, fmt.Errorf("port %d is in use; choose another with --port, or --port 0 for any free one", s.Port)
		}
		c.say("port %d is in use, so taking a free one", s.Port)
		listener, err = net.Listen("tcp", net.JoinHostPort(s.Host, "0"))
	}
	if failed, ok := errors.AsType[*net.OpError](err); ok {
		return nil, fmt.Errorf("cannot listen on %s: %w", address, failed.Err)
	}
	return listener, err
}

func isTaken(err error) bool {
	const windowsAddressInUse = syscall.Errno(10048)
	return errors.Is(err, syscall.EADDRINUSE) || errors.Is(err, windowsAddressInUse)
}

func pageAddress(listening *net.TCPAddr) string {
	host := listening.IP.String()
	if listening.IP.IsUnspecified() {
		host = "127.0.0.1"
	}
	return "http://" + net.JoinHostPort(host, strconv.Itoa(listening.Port)) + "/"
}
