package inspect_test

import (
	"slices"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

func TestMessageLandsOutlivesMemoryAndDrops(t *testing.T) {
	d := newDesk(t, deployment(t, 3, 3, 3), "dga", 330*time.Millisecond)
	message := d.latestMessage(9)
	d.wantText("Message 10 → 9", "Delivered", "It carries 10 plans", "columns for stations 7, 9 and 10.", "For station 6 it draws at random", "no place for station 8.")

	d.seek(2 * time.Second)
	if oldest := d.moment().Sent(9)[0]; oldest.Serial <= message.Serial {
		t.Fatal("the network still remembers the message")
	}
	d.draw()
	d.tap("inspect/drop")
	d.wantText("you dropped it", "would have kept")
	if drops := d.moment().Episode.Options.Network.Drops; !slices.Equal(drops, []network.Drop{{From: "BS10", To: "BS9", Serial: message.Serial}}) || !d.control("inspect/drop").Disabled {
		t.Errorf("drops are %v", drops)
	}
	d.seek(0)
	d.draw()
	d.wantText("not among the last few")
}

func TestLinkIsCutAndRestored(t *testing.T) {
	d := newDesk(t, deployment(t, 3, 3, 3), "dga", 0)
	d.thing = scene.Thing{ID: "BS7", To: "BS10"}
	d.draw()
	d.tap("inspect/cut")
	d.seek(330 * time.Millisecond)
	d.draw()
	d.wantText("nothing gets through", "link cut", "They disagree about")
	d.tap("inspect/message/0")
	d.wantText("Lost: the link is cut")
	d.tap("inspect/link")
	if d.tap("inspect/cut"); len(d.moment().Episode.Options.Network.Cuts) > 0 {
		t.Error("the link is still cut")
	}
}

func TestAMessageThatMissesTheDeadlineIsTooLate(t *testing.T) {
	d := newDesk(t, deployment(t, 3, 3, 3), "dga", 0)
	options := d.moment().Episode.Options
	options.Deadline, options.Network.Delay = 500*time.Millisecond, time.Second
	d.SetOptions(options)
	d.seek(400 * time.Millisecond)
	d.latestMessage(9)
	d.wantText("Too late", "would have kept")
}
