package viewer

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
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
	// opening is the queue of files that are still being looked into.
	opening []*timeslice.Job
}

func (o *opener) open(name string, data []byte) {
	o.jobs.start("Opening "+name, func(j *timeslice.Job) error {
		o.opening = append(o.opening, j)
		defer func() {
			o.opening = slices.DeleteFunc(o.opening, func(other *timeslice.Job) bool { return other == j })
		}()
		// A slow file would otherwise replace a quick one that came after it.
		j.Await(func() bool { return o.opening[0] == j })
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
		j.Offload(func() { t, err = tour.Parse(data) })
		if err == nil {
			o.notice.tell("")
			o.screen.confirm(o.guide.unsaved(), question{
				title: "Replace your tour?", agree: "Replace it", refuse: "Keep my tour",
				consequence: name + " would take its place, and yours is in no file. To save it, see Share.",
			}, func() { o.guide.open(t) })
		}
		return err
	case isScenario(name, data):
		var s *scenario.Scenario
		var err error
		j.Offload(func() { s, err = scenario.Parse(data) })
		if err != nil {
			return err
		}
		o.notice.tell("")
		o.guide.backToWork()
		o.screen.confirmReplacing(o.doc.UnsavedIsOpen(), name, func() { o.notice.report(o.doc.Load(permalink.Source{}, s)) })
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
	// Without its zeros and its byte-order mark, the start of a UTF-16 file reads as ASCII.
	start := bytes.ReplaceAll(data[:min(len(data), 4096)], []byte{0}, nil)
	plain := bytes.TrimLeft(start, "\xef\xbb\xbf\xff\xfe \t\r\n")
	switch {
	case !bytes.HasPrefix(plain, []byte("{")):
		return strings.HasSuffix(strings.ToLower(name), ".json") && !bytes.HasPrefix(plain, []byte("["))
	case bytes.Contains(plain, []byte(`"channels_mhz"`)):
		return true
	}
	return !bytes.Contains(plain, []byte(`"Feature`)) && (json.Unmarshal(data, &keys) != nil || keys.Type == "")
}
