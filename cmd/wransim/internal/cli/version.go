package cli

import (
	"fmt"

	"github.com/alecthomas/kong"

	"github.com/wransim/wransim/cmd/internal/version"
)

// versionFlag prints the version in place of any command, as --help prints help.
type versionFlag bool

// BeforeReset is called by kong when the flag is given.
func (versionFlag) BeforeReset(app *kong.Kong) error {
	_, err := fmt.Fprintln(app.Stdout, "wransim", version.String())
	app.Exit(exitOK)
	return err
}
