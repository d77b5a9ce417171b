//go:build !js

package e2e

import (
	"os"
	"regexp"
	"testing"

	"github.com/go-rod/rod"
)

func chromium(t testing.TB) string {
	t.Helper()
	if named := os.Getenv("CHROMIUM"); named != "" {
		return named
	}
	return need(t, "chromium", "chromium-browser", "google-chrome", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")
}

var devToolsAddress = regexp.MustCompile(`DevTools listening on (ws://\S+)\s`)

// launchBrowser starts Chromium, and gives atEnd the means to stop it.
func launchBrowser(t testing.TB, atEnd func(stop func()), flags ...string) *rod.Browser {
	t.Helper()
	program := chromium(t)
	profile, err := os.MkdirTemp(buildDir, "profile-") //nolint:usetesting // Chromium's children may write to it after the test
	must(t, err)
	args := []string{
		"--headless", "--remote-debugging-port=0", "--user-data-dir=" + profile, "--no-first-run", "--no-startup-window",
		"--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--force-color-profile=srgb", "--disable-dev-shm-usage",
		"--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic",
		"--disable-features=BackForwardCache,SpareRendererForSitePerProcess", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	running := launch(t, nil, program, append(args, flags...)...)
	atEnd(running.stop)
	var found []string
	waitFor(t, "Chromium to start", func() bool {
		running.mustLive()
		found = devToolsAddress.FindStringSubmatch(running.stderr.String())
		return found != nil
	})
	browser := rod.New().ControlURL(found[1]).NoDefaultDevice()
	must(t, browser.Connect())
	return browser
}

var (
	sharedBrowser     *rod.Browser
	stopSharedBrowser = func() {}
)

// browserFor returns the browser that tests share, one after another, unless flags call for another.
// Each test serves the site on a port of its own, and so starts with empty storage.
func browserFor(t testing.TB, flags ...string) *rod.Browser {
	t.Helper()
	if len(flags) > 0 {
		return launchBrowser(t, t.Cleanup, flags...)
	}
	if sharedBrowser == nil {
		sharedBrowser = launchBrowser(t, func(stop func()) { stopSharedBrowser = stop })
	}
	return sharedBrowser
}
