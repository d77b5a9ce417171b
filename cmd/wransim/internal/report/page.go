package report

import (
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"math"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/wransim/wransim/cmd/wransim/internal/study"
	"github.com/wransim/wransim/engine/estimate"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	pageStyle string
)

type page struct {
	*study.Results
	Command  string
	Sections []section
}

func (p page) write(w io.Writer) error {
	t, err := template.New("page").Funcs(template.FuncMap{
		"style":  func() template.CSS { return template.CSS(pageStyle) },
		"speed":  func() string { return number(p.Speed, 0) },
		"whole":  func(n int64) string { return number(float64(n), 0) },
		"anchor": anchor, "mean": mean, "ends": ends,
	}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	return t.Execute(w, p)
}

func anchor(section string, index int) string { return fmt.Sprintf("%s-%d", section, index+1) }

func (p page) Claims() (claims []claim) {
	for _, s := range p.Sections {
		claims = append(claims, s.Claims...)
	}
	return claims
}

type tally struct {
	Verdict verdict
	Count   int
}

func (p page) Tallies() []tally {
	tallies := []tally{{Verdict: holds}, {Verdict: calibrated}, {Verdict: inconclusive}, {Verdict: fails}}
	for _, c := range p.Claims() {
		tallies[holds-c.Verdict()].Count++
	}
	return tallies
}

// SmallerThanPapers reports whether the study falls short of ten deployments of ten runs.
func (p page) SmallerThanPapers() bool { return p.Deployments < 10 || p.Runs < 10 }

func (s section) HasFigure() bool { return len(s.figure.Panels) > 0 }

// Picture returns the figure as an address, so that the page stands alone.
func (s section) Picture() (template.URL, error) {
	var svg strings.Builder
	err := s.figure.SVG(&svg)
	return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString([]byte(svg.String()))), err
}

func number(x float64, decimals int) string {
	if math.Abs(x) >= 1e7 {
		return strings.NewReplacer("e+0", "e", "e+", "e").Replace(fmt.Sprintf("%.1e", x))
	}
	scale := math.Pow10(decimals)
	rounded := math.Round(x*scale)/scale + 0 // Adding zero turns -0 into 0.
	grouped := message.NewPrinter(language.English).Sprintf("%.*f", decimals, rounded)
	return strings.Replace(grouped, "-", "−", 1)
}

// decimals gives a narrow interval more digits than a wide one.
func decimals(i estimate.Interval) int {
	switch width := i.High - i.Low; {
	case width > 30:
		return 0
	case width > 0 && width < 1:
		return 2
	}
	return 1
}

func mean(i estimate.Interval) string { return number(i.Mean, decimals(i)) }

func ends(i estimate.Interval) string {
	if i.Low == i.High {
		return "no spread"
	}
	return number(i.Low, decimals(i)) + " to " + number(i.High, decimals(i))
}
