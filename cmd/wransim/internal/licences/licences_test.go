//go:build !js

package licences

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestNoticesAreThoseOfWhatIsLinked(t *testing.T) {
	everywhere := []string{"The wransim authors", "\nGo go1.", "The Go Authors", "work of the FreeType Team", "The FreeType Project LICENSE", "Bigelow & Holmes"}
	for _, c := range []struct {
		program    string
		env        []string
		has, lacks []string
	}{
		{"wasm", []string{"GOOS=js", "GOARCH=wasm"}, []string{"ebiten/v2 v2.", "NOTICE.md"}, []string{"kong", "liberation", "go-rod"}},
		{"wransim", nil, []string{"kong", "SIL OPEN FONT LICENSE"}, []string{"ebiten", "rapid"}},
	} {
		text, err := Gather(c.env, "github.com/wransim/wransim/cmd/"+c.program)
		if err != nil || !utf8.ValidString(text) {
			t.Fatalf("%s: no notices in UTF-8: %v", c.program, err)
		}
		for _, words := range append(c.has, everywhere...) {
			if !strings.Contains(text, words) {
				t.Errorf("%s lacks %q", c.program, words)
			}
		}
		for _, words := range c.lacks {
			if strings.Contains(text, words) {
				t.Errorf("%s names %q, which it does not link", c.program, words)
			}
		}
	}
}

func TestAModuleWithNoLicenceStopsTheBuild(t *testing.T) {
	_, err := compose([]module{{path: "example.org/bare", dir: t.TempDir(), folders: map[string]bool{".": true}}})
	if err == nil || !strings.Contains(err.Error(), "example.org/bare has no licence") {
		t.Errorf("got %v", err)
	}
}
