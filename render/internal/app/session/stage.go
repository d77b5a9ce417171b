package session

import "github.com/wransim/wransim/engine/scenario"

// ApplyUnrecorded is Apply for events that are the viewer's doing. They are no work of the user's, to be saved or undone.
func (d *Document) ApplyUnrecorded(events ...scenario.Event) error {
	world, err := d.Episode().World.With(events...)
	if err == nil {
		err = d.changePanes(world, d.Options(), events...)
	}
	d.toured = true
	return err
}
