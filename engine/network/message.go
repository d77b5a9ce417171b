package network

import "time"

// Message is one broadcast as one neighbour hears it, or fails to.
type Message[Payload any] struct {
	From, To int
	// Serial counts the sender's broadcasts from 0.
	Serial        int
	Sent, Arrives time.Duration
	Fate          Fate
	// Payload is shared by all who hear the broadcast, and must not be changed.
	Payload Payload
}

// Fate is what becomes of a message.
type Fate uint8

// The fates.
const (
	Delivered Fate = iota
	Lost
	LinkCut
	Dropped
	ReceiverStopped
)
