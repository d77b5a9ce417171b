package viewer

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/app/tour"
	"github.com/wransim/wransim/render/internal/timeslice"
)

// opener takes in the user's files.
type opener struct {
	doc      *session.Document
	guide    *guide
	screen   *screen
	jobs     *jobRunner
	notice   *notice
	settings *settings
	ground   *groundLoader
	batch
	// opening counts the files that are still being looked into.
	opening int
}

func (o *opener) open(name string, data []byte) {
	o.jobs.start("Opening "+name, func(j *timeslice.Job) error {
		o.opening++
		defer func() { o.opening-- }()
		if err := o.take(j, name, data); err != nil {
			o.notice.tell(fmt.Sprintf("%s was not opened: %v.", name, err))
		}
		return nil
	})
}

func (o *opener) take(j *timeslice.Job, name string, data []byte) error {
	switch {
	case o.ground.take(name, data):
		o.guide.backToWork()
		return nil
	case tour.Is(data):
		var t *tour.Tour
		var err error
		if j.Aside(func() { t, err = tour.Parse(data) }); err == nil {
			o.notice.tell("")
			o.screen.confirmKeeping("Keep my tour", o.guide.unsaved(), "Replace your tour?", name+" would take its place, and yours is in no file. To save it, see Share.", "Replace it", func() { o.guide.open(t) })
		}
		return err
	case isScenario(name, data):
		var s *scenario.Scenario
		var err error
		if j.Aside(func() { s, err = scenario.Parse(data) }); err != nil {
			return err
		}
		o.notice.tell("")
		o.guide.backToWork()
		o.screen.confirmReplacing(o.doc.Unsaved() == o.doc.Scenario(), name, func() { o.notice.report(o.doc.Load(permalink.Source{}, s)) })
		return nil
	}
	if len(o.waiting) == 0 && !o.screen.confirming {
		o.screen.closeDialog() // It would hide the question about this file.
	}
	o.waiting = append(o.waiting, &siteFile{name: name, data: data, kind: kindNamed(name)})
	return nil
}

// isScenario tells a scenario, even a damaged one, from GeoJSON and tables.
func isScenario(name string, data []byte) bool {
	var keys struct{ Type string }
	plain := bytes.TrimLeft(bytes.ReplaceAll(data[:min(len(data), 4096)], []byte{0}, nil), "\xef\xbb\xbf\xff\xfe \t\r\n")
	switch {
	case !bytes.HasPrefix(plain, []byte("{")):
		return strings.HasSuffix(strings.ToLower(name), ".json") && !bytes.HasPrefix(plain, []byte("["))
	case bytes.Contains(plain, []byte(`"channels_mhz"`)):
		return true
	}
	return !bytes.Contains(plain, []byte(`"Feature`)) && (json.Unmarshal(data, &keys) != nil || keys.Type == "")
}
