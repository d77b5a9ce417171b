package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/wholefile"
)

// standardStream is the file name that means standard input or output.
const standardStream = "-"

// console is what a command may use of the world outside.
type console struct {
	ctx            context.Context
	stdin          io.Reader
	stdout, stderr io.Writer

	// finishing is set by mustFinish.
	finishing       atomic.Bool
	saidInterrupted sync.Once
}

// say prints one line of progress, warning or error on standard error.
func (c *console) say(format string, args ...any) {
	_, _ = fmt.Fprintln(c.stderr, "wransim:", printable(fmt.Sprintf(format, args...)))
}

func (c *console) sayLines(text string) {
	for line := range strings.Lines(text) {
		c.say("%s", strings.TrimSuffix(line, "\n"))
	}
}

// printable spells out the characters with which users' text could break a line or drive the terminal.
func printable(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			safe.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

// inputName is what messages call a file that is being read.
func inputName(path string) string {
	if path == standardStream {
		return "standard input"
	}
	return path
}

// read hands a file, or standard input, to parse, and puts the file's name before any error.
func (c *console) read(path string, parse func(io.Reader) error) error {
	input, err := c.open(path)
	if err == nil {
		err = parse(input)
		_ = input.Close()
	}
	if err == nil {
		return nil
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	}
	return fmt.Errorf("%s: %w", inputName(path), err)
}

func (c *console) open(path string) (io.ReadCloser, error) {
	if path == standardStream {
		return io.NopCloser(c.stdin), nil
	}
	return os.Open(path)
}

func (c *console) readScenario(path string) (s *scenario.Scenario, err error) {
	err = c.read(path, func(r io.Reader) error {
		s, err = scenario.Read(r)
		return err
	})
	if err != nil && !errors.Is(err, fs.ErrNotExist) && slices.Contains(siteExtensions, strings.ToLower(filepath.Ext(path))) {
		err = fmt.Errorf(`%w (to make a scenario from a file of sites, see "wransim import --help")`, err)
	}
	return s, err
}

var siteExtensions = []string{".csv", ".tsv", ".xlsx", ".geojson", ".kml", ".kmz", ".gpx"}

// sameFile reports whether two paths name one existing file.
func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
}

// write fills a file, whole or not at all, or standard output. After an interrupt it fails, and the file stays as it was.
func (c *console) write(path string, fill func(io.Writer) error) error {
	unlessInterrupted := func(w io.Writer) error {
		err := fill(w)
		return cmp.Or(err, c.ctx.Err())
	}
	if path == standardStream || path == "" {
		return unlessInterrupted(c.stdout)
	}
	return wholefile.Write(path, unlessInterrupted)
}

func printJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
