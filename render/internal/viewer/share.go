package viewer

import (
	"bytes"
	"html"
	"strings"
	"unicode"

	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

func (a *App) shareDialog(canvas.Rect) {
	a.refreshAddress()
	a.ui.Dialog("share", "Share", 500, a.closeDialog, func(c *ui.Column) {
		save := ui.Button{ID: "share/save", Text: "Save the scenario", Click: a.saveScenario}
		if a.address.tooBig {
			c.Paragraph("This scenario is too big for a link. Save it, and send the file.", ui.Heading, c.Theme.Text)
			c.Buttons(save)
		} else {
			a.linkButtons(c, save)
		}
		a.exportButtons(c)
	})
}

func (a *App) linkButtons(c *ui.Column, save ui.Button) {
	page := a.host.Page()
	c.Note("A link holds the scenario, the settings and the seed, so it gives the same run.")
	if page == "" {
		c.Note("It opens in this program, or after the address of any wransim page.")
	}
	c.Take(4)
	c.Line(page+a.address.text[:min(len(a.address.text), 200)], ui.Small, c.Theme.Text)
	buttons := []ui.Button{{ID: "share/copy", Text: "Copy the link", Click: func() { a.copy(page+a.address.text, "The link is on the clipboard.") }}}
	if page != "" {
		buttons = append(buttons, ui.Button{ID: "share/embed", Text: "Copy for slides", Tip: "An iframe that takes neither focus nor scrolling", Click: func() {
			l := a.link()
			l.Embed = true
			a.copy(`<iframe src="`+html.EscapeString(page+l.String())+`" width="960" height="600" title="wransim" allow="fullscreen; clipboard-write"></iframe>`, "The iframe's HTML is on the clipboard.")
		}})
	}
	c.Buttons(append(buttons, save)...)
}

func (a *App) copy(text, confirmation string) {
	a.dialog = nil
	a.host.Copy(text, func(err error) {
		a.inform(confirmation)
		a.Report(err)
	})
}

// fileName makes a name that is safe on every system from the scenario's.
func (a *App) fileName(extension string) string {
	parts := strings.FieldsFunc(strings.ReplaceAll(a.title(), "×", "x"), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := []rune(strings.ToLower(strings.Join(append([]string{"wransim"}, parts...), "-")))
	return string(name[:min(len(name), 60)]) + "." + extension
}

// save hands the user a file, and calls then if they keep it.
func (a *App) save(extension string, data []byte, then func()) {
	a.host.Save(a.fileName(extension), data, func(where string, err error) {
		if a.Report(err); err == nil && where != "" {
			a.inform("Saved " + where + ".")
			then()
		}
	})
}

func (a *App) saveScenario() {
	var file bytes.Buffer
	s := a.Scenario()
	if err := s.Write(&file); err != nil {
		a.Report(err)
		return
	}
	a.dialog = nil
	a.save("json", file.Bytes(), func() { a.history.unsaved = a.history.unsaved && a.Scenario() != s })
}
