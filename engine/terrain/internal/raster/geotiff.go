package raster

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

func readGeoTIFF(in *input, file *io.SectionReader) (*Raster, error) {
	t, err := openTIFF(file)
	if err != nil {
		return nil, err
	}
	if t.isMask() {
		return nil, errors.New("this is a mask, not a grid of heights")
	}
	if isColour := t.whole(tagPhotometric, 1) > 1; isColour {
		return nil, errors.New("this is a picture in colour, not a grid of heights; look for the elevation model (DEM) that it was drawn from")
	}
	r, err := newRaster(in, "GeoTIFF", t.whole(tagWidth, 0), t.whole(tagHeight, 0))
	if err != nil {
		return nil, cmp.Or(t.err, err)
	}
	errPixels := t.readPixels(r)
	// A fault in the place goes first, since the command that mends it mends the encoding too.
	if err := cmp.Or(t.locate(r), errPixels); err != nil {
		return nil, r.advise(err)
	}
	return r, r.readMaskFile()
}

// locate sets the raster's units and place. An .aux.xml file overrules the tags, as it does in GDAL.
func (t *tiff) locate(r *Raster) error {
	keys := t.geoKeys()
	system := keys.crs(t.text(tagGeoText)).overruledBy(r.input.aux.text("SRS"))
	placed, found := r.input.aux.placement()
	if !found {
		placed, found = t.placement(keys)
	}
	stored := t.firstBand()
	if err := cmp.Or(t.err, r.setUnits(stored, system)); err != nil {
		return err
	}
	switch {
	case found:
		return r.place(system, placed)
	case len(t.numbers(tagTiePoints)) > 6:
		return errors.New("it is placed by control points; make a regular grid of it with: " + r.warp(r.metresPerUnit))
	}
	return errors.New("this TIFF does not say where on Earth it is; if a .tfw file beside it does, " + r.askForCode())
}

func (t *tiff) placement(keys geoKeys) (p placement, found bool) {
	matrix, tie, scale := t.numbers(tagTransformation), t.numbers(tagTiePoints), t.numbers(tagPixelScale)
	switch {
	case len(tie) >= 6 && len(scale) >= 2:
		p = placement{x: tie[3] - tie[0]*scale[0], xPerColumn: scale[0], y: tie[4] + tie[1]*scale[1], yPerRow: -scale[1]}
	case len(matrix) == 16:
		p = placement{matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]}
	default:
		return placement{}, false
	}
	if keys.code(keyRasterType) == pixelIsPoint {
		p.x -= (p.xPerColumn + p.xPerRow) / 2
		p.y -= (p.yPerColumn + p.yPerRow) / 2
	}
	return p, true
}

// bandItem reads the XML that GDAL writes. xml.Unmarshal would add to the page's download.
var bandItem = regexp.MustCompile(`<Item [^>]*sample="(\d+)"\s+role="(\w+)"[^>]*>([^<]*)`)

func (t *tiff) firstBand() (stored band) {
	stored.declare("nodata", t.text(tagGDALNoData))
	for _, item := range bandItem.FindAllStringSubmatch(t.text(tagGDALMetadata), -1) {
		if item[1] == "0" {
			stored.declare(item[2], strings.TrimSpace(item[3]))
		}
	}
	return stored
}

// readPixels finds the heights, and the mask or alpha band that marks their voids.
func (t *tiff) readPixels(r *Raster) (err error) {
	r.blocks, err = t.blocks(0)
	if err != nil {
		return err
	}
	if t.whole(tagBits, 1) == 8 {
		r.warn("its numbers have only 8 bits, so it may be a shaded picture and not a grid of heights")
	}
	bands, alpha := t.whole(tagSamples, 1), t.alphaBand()
	if bands > 2 || bands == 2 && alpha != 1 {
		r.warn("the first of its %d bands is taken for the heights", bands)
	}
	mask, err := t.findMask()
	switch {
	case err != nil:
		return err
	case mask != nil:
		return r.setMask(mask, 0)
	case alpha > 0:
		return r.setMask(t, alpha)
	}
	return t.err
}

// alphaBand returns zero if there is none.
func (t *tiff) alphaBand() int {
	extra := t.numbers(tagExtraSamples)
	if i := slices.IndexFunc(extra, func(meaning float64) bool { return meaning == 1 || meaning == 2 }); i >= 0 {
		return t.whole(tagSamples, 1) - len(extra) + i
	}
	return 0
}

// isMask is false for the mask of an overview.
func (t *tiff) isMask() bool { return t.whole(tagSubfileType, 0) == 4 }

// findMask looks among the later images, which are mostly overviews. It returns nil if there is none.
func (t *tiff) findMask() (image *tiff, err error) {
	image = t
	for range maxImages {
		if image.next == 0 {
			break
		}
		image, err = image.nextImage()
		if err != nil || image.isMask() {
			return image, err
		}
	}
	return nil, nil
}

func (r *Raster) setMask(image *tiff, band int) error {
	if columns, rows := image.whole(tagWidth, 0), image.whole(tagHeight, 0); columns != r.columns || rows != r.rows {
		return fmt.Errorf("the mask is %d by %d, and the heights are %d by %d", columns, rows, r.columns, r.rows)
	}
	mask, err := image.blocks(band)
	r.mask = &mask
	return err
}
