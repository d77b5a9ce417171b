package render

import (
	"errors"
	"strings"
	"syscall/js"

	"github.com/wransim/wransim/render/internal/app/viewer"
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
	await(s.host.Call("download", name, bytesToJS(data)), func(_ js.Value, err error) {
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
		finish(bytesFromJS(js.Global().Get("Uint8Array").New(buffer)), nil)
	})
}

// bytesToJS returns a copy, as a Uint8Array.
func bytesToJS(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

// bytesFromJS returns a copy of a Uint8Array.
func bytesFromJS(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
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
