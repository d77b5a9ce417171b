package render

import (
	"errors"
	"strings"
	"syscall/js"

	"github.com/wransim/wransim/render/internal/viewer"
)

// pageServices joins the viewer to the Host of web/src/host.js.
type pageServices struct {
	mailbox
	host js.Value
	// files are yet to be read, one at a time so that they arrive in order.
	files []js.Value
}

func (*pageServices) Page() string {
	address := js.Global().Get("location").Get("href").String()
	if end := strings.IndexAny(address, "?#"); end >= 0 {
		return address[:end]
	}
	return address
}

func (s *pageServices) SetAddress(address string) { s.host.Call("setAddress", address) }
func (s *pageServices) ChooseFile()               { s.host.Call("chooseFile") }
func (s *pageServices) SetFullScreen(on bool)     { s.host.Call("setFullScreen", on) }
func (s *pageServices) ReducedMotion() bool       { return s.host.Get("reducedMotion").Get("matches").Bool() }

func (s *pageServices) Copy(text string, done func(error)) {
	await(s.host.Call("copy", text), func(_ js.Value, err error) { s.post(func(*viewer.App) { done(err) }) })
}

func (s *pageServices) Save(name string, data []byte, done func(where string, err error)) {
	bytes := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(bytes, data)
	await(s.host.Call("download", name, bytes), func(_ js.Value, err error) {
		s.post(func(*viewer.App) { done("to your downloads as "+name, err) })
	})
}

// openFiles takes a FileList.
func (s *pageServices) openFiles(list js.Value) {
	idle := len(s.files) == 0
	for i := range list.Length() {
		s.files = append(s.files, list.Index(i))
	}
	if idle {
		s.readNext()
	}
}

func (s *pageServices) readNext() {
	if len(s.files) == 0 {
		return
	}
	file := s.files[0]
	finish := func(data []byte, err error) {
		s.postFile(file.Get("name").String(), data, err)
		s.files = s.files[1:]
		s.readNext()
	}
	if err := checkSize(int64(file.Get("size").Float())); err != nil {
		finish(nil, err)
		return
	}
	await(file.Call("arrayBuffer"), func(buffer js.Value, err error) {
		if err != nil {
			finish(nil, errors.New("the browser cannot read it; it may be a folder"))
			return
		}
		data := make([]byte, buffer.Get("byteLength").Int())
		js.CopyBytesToGo(data, js.Global().Get("Uint8Array").New(buffer))
		finish(data, nil)
	})
}

// await calls done when a promise has been kept, or rejected with an Error.
func await(promise js.Value, done func(js.Value, error)) {
	var kept, rejected js.Func
	settle := func(value js.Value, err error) {
		kept.Release()
		rejected.Release()
		done(value, err)
	}
	kept = js.FuncOf(func(_ js.Value, args []js.Value) any {
		settle(args[0], nil)
		return nil
	})
	rejected = js.FuncOf(func(_ js.Value, args []js.Value) any {
		settle(js.Undefined(), errors.New(args[0].Get("message").String()))
		return nil
	})
	promise.Call("then", kept, rejected)
}
