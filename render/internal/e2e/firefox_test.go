//go:build !js

package e2e

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

// reporter runs the viewer, and posts what it finds, so that Firefox needs no driver.
const reporter = `<!doctype html><title>Firefox</title><body style="margin: 0">
<iframe src="./" style="width: 800px; height: 520px; border: 0" onload="
	const {wransim} = this.contentWindow
	wransim.ready.then(async () => JSON.stringify({scenario: wransim.scenario(), result: await wransim.solve()}))
		.catch(error => JSON.stringify({error: error.message}))
		.then(body => fetch('report', {method: 'POST', body}))
"></iframe>`

// firefoxSettings keep Firefox to the test's own server, which is also its proxy, and spare it a first run's pages.
const firefoxSettings = `
user_pref("network.proxy.type", 1);
user_pref("network.proxy.http", "127.0.0.1");
user_pref("network.proxy.http_port", %[1]s);
user_pref("network.proxy.ssl", "127.0.0.1");
user_pref("network.proxy.ssl_port", %[1]s);
user_pref("network.proxy.failover_direct", false);
user_pref("network.proxy.allow_bypass", false);
user_pref("network.dns.disabled", true);
user_pref("network.trr.mode", 5);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("datareporting.policy.dataSubmissionEnabled", false);
user_pref("browser.aboutwelcome.enabled", false);
user_pref("browser.preonboarding.enabled", false);
user_pref("termsofuse.bypassNotification", true);
user_pref("browser.shell.checkDefaultBrowser", false);
user_pref("browser.startup.homepage_override.mstone", "ignore");
user_pref("webgl.force-enabled", true);
`

// askFirefox opens a page beside the site, and returns what that posts and the display that it is on.
func askFirefox(t *testing.T, page string) ([]byte, *display) {
	firefox, screen := need(t, "firefox-esr", "firefox"), newDisplay(t)
	var posted transcript
	address := hostPage(t, page, func(w http.ResponseWriter, r *http.Request) {
		if r.Method != http.MethodPost || r.URL.IsAbs() {
			http.Error(w, "this test has no network", http.StatusForbidden)
			return
		}
		body, _ := io.ReadAll(r.Body)
		_, _ = posted.Write(body)
	})
	server, err := url.Parse(address)
	must(t, err)
	profile, err := os.MkdirTemp(buildDir, "profile-") //nolint:usetesting // Firefox's children may write to it after the test
	must(t, err)
	must(t, os.WriteFile(filepath.Join(profile, "user.js"), fmt.Appendf(nil, firefoxSettings, server.Port()), 0o644))

	running := start(t, append(screen.env, "HOME="+profile), firefox, "--no-remote", "--profile", profile, address)
	waitFor(t, "Firefox to report", func() bool {
		running.mustLive()
		return posted.String() != ""
	})
	return []byte(posted.String()), screen
}

func TestPageStartsAndSolvesInFirefox(t *testing.T) {
	report, screen := askFirefox(t, reporter)
	got := decode[struct {
		Error    string
		Scenario json.RawMessage
		Result   result
	}](t, report)
	if got.Error != "" {
		t.Fatal(got.Error)
	}
	keep(t, "page-firefox", waitForMotion(t, screen.screenshot))
	want := decode[result](t, []byte(wransim(t, string(got.Scenario), "solve", "-", "--json")))
	if !reflect.DeepEqual(got.Result.allocation, want.allocation) {
		t.Errorf("Firefox found %+v\nwant %+v", got.Result, want)
	}
}
