package raster

import (
	"bytes"
	"errors"
	"fmt"
	"image/color"
	"image/png"
	"maps"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/sites"
)

const tileSide = 256

// Mosaic is the world as Terrarium tiles at one zoom. It has heights where its tiles have been set.
type Mosaic struct {
	*Raster
	Zoom    int
	decoded map[int][]byte
}

// Tile is a column and a row of a mosaic.
type Tile struct{ X, Y int }

// NewMosaic returns a mosaic with no tiles.
func NewMosaic(zoom int) *Mosaic {
	r := &Raster{Format: "Terrarium tiles", projection: mercator{}, scale: 1}
	m := &Mosaic{r, zoom, map[int][]byte{}}
	m.setTileSide(tileSide)
	return m
}

// setTileSide lays the mosaic out for tiles of a size. Smaller ones among them are stretched.
func (m *Mosaic) setTileSide(side int) {
	m.columns, m.rows = side<<m.Zoom, side<<m.Zoom
	m.placement = placement{xPerColumn: 1 / float64(m.columns), yPerRow: 1 / float64(m.rows)}
	m.blocks = blocks{
		columns: side, rows: side, budget: maxDecodedBytes,
		decode: func(index int) ([]byte, error) { return m.decoded[index], nil },
		value: func(block []byte, x, y int) float64 {
			if len(block) < 4*side*side {
				return readFloat32(block, y/2*tileSide+x/2)
			}
			return readFloat32(block, y*side+x)
		},
	}
}

// Under returns the tiles that hold the pixels about some places.
func (m *Mosaic) Under(places []sites.Position) []Tile {
	needed, last := map[int]bool{}, -1
	for _, at := range places {
		m.around(at, func(p pixel, _ float64) {
			if index := m.index(Tile{p.x / m.blocks.columns, p.y / m.blocks.rows}); index != last {
				needed[index] = true
				last = index
			}
		})
	}
	var tiles []Tile
	for _, index := range slices.Sorted(maps.Keys(needed)) {
		tiles = append(tiles, Tile{index % (1 << m.Zoom), index >> m.Zoom})
	}
	return tiles
}

func (m *Mosaic) index(t Tile) int { return t.Y<<m.Zoom + t.X }

// Set takes what DecodeTile returned. A large tile keeps all its pixels, since averaging would hide the wild ones.
func (m *Mosaic) Set(t Tile, decoded []byte) {
	m.decoded[m.index(t)] = decoded
	if len(decoded) > 4*tileSide*tileSide {
		m.setTileSide(2 * tileSide)
	}
}

// ErrTerrainRGB is the fault of a tile in the other common encoding of heights.
var ErrTerrainRGB = errors.New("the tile is in Mapbox's Terrain-RGB encoding, and only Terrarium's is read")

// DecodeTile reads a PNG whose heights are 256 R + G + B/256 − 32768.
func DecodeTile(data []byte) ([]byte, error) {
	size, err := png.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, errors.New("the answer is not a PNG picture")
	}
	side := size.Width
	if side != size.Height || side != tileSide && side != 2*tileSide {
		return nil, fmt.Errorf("the tile is %d by %d pixels, not 256 or 512 square", size.Width, size.Height)
	}
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, errors.New("the tile is damaged or cut short")
	}
	block := make([]byte, 0, 4*side*side)
	terrarium, terrainRGB := 0, 0
	for i := range side * side {
		c := color.NRGBAModel.Convert(picture.At(i%side, i/side)).(color.NRGBA)
		height := 256*float64(c.R) + float64(c.G) + float64(c.B)/256 - 32768
		switch {
		case c.A == 0:
			height = math.NaN()
		case c.R == 1 || c.R == 2: // Terrain-RGB has these reds for all land. Here they would be 32 km down.
			terrainRGB++
		case height >= deepestSeaM:
			terrarium++
		}
		block = appendFloat32(block, height)
	}
	if terrainRGB > terrarium {
		return nil, ErrTerrainRGB
	}
	return block, nil
}
