package cli

import (
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"github.com/wransim/wransim/cmd/internal/version"
)

func TestTheVersionFlagPrintsAndExits(t *testing.T) {
	var flags struct{ Version versionFlag }
	var printed strings.Builder
	status := -1
	parser := kong.Must(&flags, kong.Writers(&printed, &printed), kong.Exit(func(s int) { status = s }))
	if _, err := parser.Parse([]string{"--version"}); err != nil {
		t.Fatal(err)
	}
	if want := "wransim " + version.String() + "\n"; printed.String() != want || status != exitOK {
		t.Errorf("printed %q with status %d, want %q", printed.String(), status, want)
	}
}
