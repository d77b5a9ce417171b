package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/terrain"
	"github.com/wransim/wransim/engine/terrain/download"
)

// online stands for a server of tiles, in place of a file's name.
const online = "online"

// terrainFlags put real ground under a scenario.
type terrainFlags struct {
	Terrain []string `sep:"none" placeholder:"FILE|online" help:"A GeoTIFF, .hgt or ESRI ASCII file, or online for tiles from s3.amazonaws.com. Repeatable."`

	TerrainURL    string `name:"terrain-url" placeholder:"URL" help:"Other Terrarium tiles for online, such as http://127.0.0.1:8000/{z}/{x}/{y}.png."`
	TerrainPoints *int   `placeholder:"N" help:"The most points on a side of the grid, up to 2000. The default is 500."`
	KeepBelowSea  bool   `help:"Keep ground below sea level as dry land. Otherwise it is water, at 0 m."`
	VoidsAreSea   bool   `help:"Put the sea, at 0 m, where the terrain has no data. Otherwise such voids are like the ground around them."`
}

func (t terrainFlags) options() terrain.Options {
	options := terrain.Options{KeepBelowSea: t.KeepBelowSea, VoidsAreSea: t.VoidsAreSea}
	if t.TerrainPoints != nil {
		options.Points = *t.TerrainPoints
	}
	return options
}

func (t terrainFlags) server() terrain.Server {
	return download.Server(cmp.Or(t.TerrainURL, terrain.PublicTiles))
}

// validate takes the command's output, and whether it makes a terrain in some other way.
func (t terrainFlags) validate(output string, invented bool) error {
	if t.TerrainPoints != nil {
		if len(t.Terrain) == 0 && !invented {
			return errors.New("--terrain-points goes with --terrain")
		}
		if *t.TerrainPoints < 2 || *t.TerrainPoints > scenario.MaxTerrainSide {
			return fmt.Errorf("--terrain-points is %d; its range is 2 to %d", *t.TerrainPoints, scenario.MaxTerrainSide)
		}
	}
	if (t.KeepBelowSea || t.VoidsAreSea) && len(t.Terrain) == 0 {
		return errors.New("--keep-below-sea and --voids-are-sea go with --terrain")
	}
	if t.TerrainURL != "" && !slices.Contains(t.Terrain, online) {
		return errors.New("--terrain-url goes with --terrain online")
	}
	if _, err := t.server().Host(); err != nil {
		return fmt.Errorf("--terrain-url: %w", err)
	}
	for _, path := range t.Terrain {
		switch {
		case path == standardStream || path == "":
			return errors.New("--terrain takes a file's name, or online")
		case sameFile(path, output):
			return fmt.Errorf("the output would overwrite the terrain in %s", path)
		}
	}
	return nil
}

// lay gives a scenario its terrain, if the flags ask for one, and returns what to tell the user.
func (t terrainFlags) lay(c *console, s *scenario.Scenario) (report string, err error) {
	if len(t.Terrain) == 0 {
		return "", nil
	}
	if s.Origin == nil {
		return "", errors.New("--terrain needs to know where the sites are, and the files give only x and y; " +
			"place x = y = 0 with --around LAT,LON --within KM")
	}
	var sources []*terrain.Source
	// Files go first, so that a fault in one shows before anything is fetched.
	for _, path := range slices.DeleteFunc(slices.Clone(t.Terrain), func(path string) bool { return path == online }) {
		file, err := os.Open(path)
		if err != nil {
			return "", fmt.Errorf("%s: %w", path, errors.Unwrap(err))
		}
		defer file.Close()
		source, err := openTerrain(file)
		if err != nil {
			return "", err
		}
		sources = append(sources, source)
	}
	if slices.Contains(t.Terrain, online) {
		source, err := t.fetch(c, s)
		if err != nil {
			return "", err
		}
		sources = append(sources, source)
	}
	ground, made, err := terrain.Build(s, t.options(), sources...)
	if err != nil {
		return "", err
	}
	s.Terrain = ground
	report = made.String()
	if ground.Credit() != "" {
		report += "\ncredit: " + strings.ReplaceAll(ground.Credit(), "\n", "\n  ")
	}
	return report, c.ctx.Err()
}

func openTerrain(file *os.File) (*terrain.Source, error) {
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	name := file.Name()
	content := io.NewSectionReader(file, 0, info.Size())
	if info.IsDir() {
		return nil, fmt.Errorf("%s is a folder; give --terrain once for each file in it", name)
	}
	if isPipe := !info.Mode().IsRegular(); isPipe {
		const limit = 512 << 20
		data, err := io.ReadAll(io.LimitReader(file, limit+1))
		if err != nil || len(data) > limit {
			return nil, fmt.Errorf("%s: cannot read all of this pipe, whose limit is %d MB; save it as a file", name, limit>>20)
		}
		content = io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
	}
	return terrain.OpenWithSidecars(name, content, os.ReadFile)
}

func (t terrainFlags) fetch(c *console, s *scenario.Scenario) (*terrain.Source, error) {
	server := t.server()
	meter := newMeter(c)
	defer meter.clear()
	host, _ := server.Host() // validate has seen any fault.
	server.Progress = func(done, total int) {
		if done == 0 {
			c.say("getting %d terrain tiles from %s", total, host)
		} else {
			meter.show(done, total)
		}
	}
	request, err := server.Plan(s, t.options())
	if err != nil {
		return nil, err
	}
	source, err := request.Fetch(c.ctx)
	if err != nil {
		return nil, fmt.Errorf("%w; try again, or give --terrain a file", err)
	}
	return source, nil
}
