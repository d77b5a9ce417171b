//go:build unix

package cli_test

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/wransim/wransim/cmd/wransim/internal/cli"
)

const asProgram = "WRANSIM_TEST_AS_PROGRAM"

// TestMain lets this binary stand in for the program, so that a test can send it real signals.
func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		cli.Main()
	}
	m.Run()
}

var stopSignals = []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// program is the command line as a process. Its folder is both its working directory and its temporary one.
type program struct {
	*exec.Cmd
	t    *testing.T
	said strings.Builder
}

func newProgram(t *testing.T, args ...string) *program {
	// If the tests run under nohup, this keeps the program from inheriting that.
	hangUps := make(chan os.Signal, 1)
	signal.Notify(hangUps, syscall.SIGHUP)
	t.Cleanup(func() { signal.Stop(hangUps) })
	// A passing test never waits this out.
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	t.Cleanup(cancel)
	self, err := os.Executable()
	check(t, err)
	p := &program{Cmd: exec.CommandContext(ctx, self, args...), t: t}
	p.Dir, p.Stderr = t.TempDir(), &p.said
	p.Env = append(os.Environ(), asProgram+"=1", "TMPDIR="+p.Dir)
	return p
}

// startReading returns once the program is reading its input, of which it has had only more blanks than a pipe holds.
func (p *program) startReading() io.WriteCloser {
	input, err := p.StdinPipe()
	check(p.t, err)
	check(p.t, p.Start())
	_, err = io.WriteString(input, strings.Repeat(" ", 2<<20))
	check(p.t, err)
	return input
}

// mustEnd checks the exit status, and that the folder is empty.
func (p *program) mustEnd(status int) {
	p.t.Helper()
	if err := p.Wait(); p.ProcessState.ExitCode() != status {
		p.t.Errorf("it ended with %v, and not status %d: %s", err, status, &p.said)
	}
	if left, err := os.ReadDir(p.Dir); err != nil || len(left) > 0 {
		p.t.Errorf("it left %v (%v)", left, err)
	}
}

func TestASignalEndsAWaitForInput(t *testing.T) {
	for i, line := range []string{
		"solve -", "simulate -", "compare -", "export - -o map.png", "import --stations - --cpes /dev/null --channels 24 -o region.json",
	} {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			p := newProgram(t, strings.Fields(line)...)
			p.startReading()
			check(t, p.Process.Signal(stopSignals[i%len(stopSignals)]))
			p.mustEnd(130)
			if said := p.said.String(); said != "wransim: interrupted\n" {
				t.Errorf("it said %q", said)
			}
		})
	}
}

func TestNohupIsRespected(t *testing.T) {
	network := run(t, "", "generate", "--zones=1x1").succeeded(t)
	p := newProgram(t, "export", "-", "-o", "-", "--format=csv")
	p.Path, p.Args = "/bin/sh", append([]string{"sh", "-c", `trap "" HUP; exec "$@"`, "sh"}, p.Args...)
	input := p.startReading()
	check(t, p.Process.Signal(syscall.SIGHUP))
	_, err := io.WriteString(input, network)
	check(t, errors.Join(err, input.Close()))
	p.mustEnd(0)
}

// stuckFFmpeg takes no frames and never ends. It tells its process id through a named pipe.
const stuckFFmpeg = `#!/bin/sh
case "$*" in *-encoders*) echo libx264; exit;; esac
echo $$ >"$0.pid"
exec sleep 600
`

func TestSignalsLeaveNothingOfAVideo(t *testing.T) {
	network := run(t, "", "generate", "--zones=1x1").succeeded(t)
	for name, signals := range map[string][]syscall.Signal{
		"SIGINT": {syscall.SIGINT}, "SIGTERM": {syscall.SIGTERM}, "SIGHUP": {syscall.SIGHUP}, "two": {syscall.SIGINT, syscall.SIGTERM},
	} {
		t.Run(name, func(t *testing.T) {
			ffmpeg := filepath.Join(t.TempDir(), "ffmpeg")
			check(t, os.WriteFile(ffmpeg, []byte(stuckFFmpeg), 0o700))
			check(t, syscall.Mkfifo(ffmpeg+".pid", 0o600))
			p := newProgram(t, "export", "-", "-o", "run.mp4", "--height=240")
			p.Env = append(p.Env, "PATH="+filepath.Dir(ffmpeg)+":"+os.Getenv("PATH"))
			p.Stdin = strings.NewReader(network)
			check(t, p.Start())
			told, err := os.ReadFile(ffmpeg + ".pid")
			check(t, err)
			pid, err := strconv.Atoi(strings.TrimSpace(string(told)))
			check(t, err)
			if made, _ := os.ReadDir(p.Dir); len(made) != 2 {
				t.Errorf("want a draft and ffmpeg's folder, got %v", made)
			}
			for _, s := range signals {
				check(t, p.Process.Signal(s))
			}
			p.mustEnd(130)
			if syscall.Kill(pid, syscall.SIGKILL) == nil {
				t.Error("ffmpeg was still running")
			}
		})
	}
}

// startPrinting returns once solve has begun to print more than a pipe holds.
func startPrinting(t *testing.T) (*program, io.ReadCloser) {
	p := newProgram(t, "solve", "-", "--json", "--deadline=1ms")
	p.Stdin = strings.NewReader(run(t, "", "generate", "--zones=1x1", "--cpes-per-zone=8000").succeeded(t))
	output, err := p.StdoutPipe()
	check(t, err)
	check(t, p.Start())
	_, err = output.Read(make([]byte, 1))
	check(t, err)
	return p, output
}

func TestASecondSignalEndsACommandThatCannotFinish(t *testing.T) {
	p, _ := startPrinting(t)
	check(t, p.Process.Signal(syscall.SIGINT))
	check(t, p.Process.Signal(syscall.SIGTERM))
	p.mustEnd(130)
}

func TestAClosedOutputEndsACommandQuietly(t *testing.T) {
	p, output := startPrinting(t)
	check(t, output.Close())
	p.mustEnd(141)
	if said := p.said.String(); strings.Contains(said, "pipe") {
		t.Errorf("it said %q", said)
	}
}

func TestAClosedStandardErrorCostsNoFile(t *testing.T) {
	reader, writer, err := os.Pipe()
	check(t, err)
	defer writer.Close()
	check(t, reader.Close())
	// The warning that there is no origin comes while the draft is open.
	p := newProgram(t, "export", "-", "-o", "sites.kml")
	p.Stdin, p.Stderr = strings.NewReader(run(t, "", "generate", "--zones=1x1").succeeded(t)), writer
	check(t, p.Run())
	if left, _ := os.ReadDir(p.Dir); len(left) != 1 || left[0].Name() != "sites.kml" {
		t.Errorf("it left %v", left)
	}
}
