package render

import (
	"context"
	"fmt"
	"syscall/js"

	"github.com/wransim/wransim/engine/terrain"
	"github.com/wransim/wransim/render/internal/app/viewer"
	"github.com/wransim/wransim/render/internal/mapview/basemap"
	"github.com/wransim/wransim/render/internal/timeslice"
)

// offerBasemap has the page download the basemap when a map first needs it.
func (s *pageServices) offerBasemap() {
	basemap.Wanted = func() {
		await(s.host.Call("basemap"), func(file js.Value, err error) {
			s.post(func(app *viewer.App) { installBasemap(app, file, err) })
		})
	}
}

// installBasemap takes the outcome of the download.
func installBasemap(app *viewer.App, file js.Value, err error) {
	app.StartJob(func(j *timeslice.Job) {
		if err == nil {
			data := bytesFromJS(file)
			j.Offload(func() { err = basemap.Install(data) })
		}
		app.Redraw()
		if err != nil {
			app.Report(fmt.Errorf("the map of coasts, borders and towns could not be loaded (%w); reload the page to try again", err))
		}
	})
}

// Tiles asks through the browser, which has a cache of its own.
func (s *pageServices) Tiles(address string) terrain.Server {
	return terrain.Server{URL: address, Get: s.getTile}
}

func (s *pageServices) getTile(ctx context.Context, address string) (tile []byte, err error) {
	request := js.Global().Get("AbortController").New()
	ended := make(chan struct{})
	defer context.AfterFunc(ctx, func() { request.Call("abort") })()
	await(s.host.Call("fetchTile", address, terrain.MaxTileBytes, request.Get("signal")), func(answer js.Value, failure error) {
		defer close(ended)
		switch {
		case failure != nil:
			err = failure
		case !answer.Get("status").IsUndefined():
			err = terrain.StatusError(answer.Get("status").Int()).RetryAfter(answer.Get("retryAfter").String())
		default:
			tile = bytesFromJS(answer)
		}
	})
	<-ended
	return tile, err
}
