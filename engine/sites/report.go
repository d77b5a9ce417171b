package sites

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// Report says what became of one file. Its lists hold phrases for people, whose wording may change.
type Report struct {
	File   string
	Format string
	Kind   scenario.Kind
	// Sites is how many the scenario got.
	Sites int
	// Columns says where each value came from.
	Columns []string
	Skipped []string
	Assumed []string
	// Warnings are signs that the file is not what the user meant.
	Warnings []string
}

// String returns a line about the file, and an indented one for each remark.
func (r Report) String() string {
	sources := strings.Join(append([]string{r.Format}, r.Columns...), ", ")
	lines := []string{fmt.Sprintf("%s: read %s (%s)", r.File, count(r.Sites, r.Kind.String()), sources)}
	add := func(label string, remarks []string) {
		for _, remark := range remarks {
			lines = append(lines, "  "+label+": "+remark)
		}
	}
	add("skipped", r.Skipped)
	add("assumed", r.Assumed)
	add("warning", r.Warnings)
	return strings.Join(lines, "\n")
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// firstFew lists items, but not so many as to bury the rest of a report.
func firstFew(items []string) string {
	const most = 10
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}

// skips counts skipped rows by reason, in order of first appearance.
type skips []skip

type skip struct {
	reason string
	first  table.Place
	rows   int
}

func (s *skips) add(reason string, place table.Place) {
	if i := slices.IndexFunc(*s, func(known skip) bool { return known.reason == reason }); i >= 0 {
		(*s)[i].rows++
		return
	}
	*s = append(*s, skip{reason, place, 1})
}

func (s *skips) describe() []string {
	var phrases []string
	for _, skipped := range *s {
		where := skipped.first.String()
		if skipped.rows > 1 {
			where = "the first on " + where
		}
		phrases = append(phrases, fmt.Sprintf("%s with %s (%s)", count(skipped.rows, "row"), skipped.reason, where))
	}
	return phrases
}
