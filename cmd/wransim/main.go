// Wransim plans IEEE 802.22 networks from the command line. Run "wransim --help" for its commands.
package main

import "github.com/wransim/wransim/cmd/wransim/internal/cli"

func main() { cli.Main() }
