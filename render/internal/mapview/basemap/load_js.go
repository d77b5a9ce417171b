package basemap

var loaded *Earth

// Wanted is called when a map first needs the basemap. The page then downloads it, and calls Install.
var Wanted func()

// Loaded returns the basemap, or nil until it has arrived.
func Loaded() *Earth {
	if ask := Wanted; ask != nil {
		Wanted = nil
		ask()
	}
	return loaded
}

// Install takes the unpacked file.
func Install(data []byte) (err error) {
	loaded, err = Decode(data)
	return err
}
