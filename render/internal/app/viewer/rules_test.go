package viewer

import (
	"testing"

	"github.com/wransim/wransim/engine/scenario"
)

func TestRealSitesBeyondTheUSRulesAreWarnedOfOnce(t *testing.T) {
	u := visit(t, "?preset=2x2")
	if u.notice.text != "" {
		t.Errorf("an invented network gets %q", u.notice.text)
	}
	sited := u.Scenario().Clone()
	sited.Origin = &scenario.Origin{Latitude: 44, Longitude: -121}
	u.Report(u.Load(sited))
	u.send()
	u.sees("beyond the US white-space rules")
	u.keep("rules-warning")
	u.click("notice/close")
	u.Report(u.Load(sited.Clone()))
	if u.send(); u.notice.text != "" {
		t.Errorf("it goes on to say %q", u.notice.text)
	}
}
