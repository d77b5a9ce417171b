package scene

// layer is one kind of thing on the map. It reads another layer's state only if makeLayers hands it that layer.
type layer interface {
	draw(p *pass)
}

// follower is a layer that animates, or that keeps something for each site and so must hear of edits.
type follower interface {
	follow(s *step)
}

// preparer is a layer with work to do before any layer draws, because those under it depend on the result.
type preparer interface {
	prepare(p *pass)
}

// makeLayers sets the painting order, from the bottom up.
func (m *Map) makeLayers() {
	land := &landLayer{}
	stations := &stationLayer{}
	microphones := &microphoneLayer{}
	fields := &fieldCache{}
	places := &layout{stations: stations}
	messages := &messageLayer{places: places}

	m.microphones, m.messages = microphones, messages
	m.layers = []layer{
		// The ground.
		land,
		&heatLayer{land: land},
		&cellLayer{land: land, stations: stations},
		&coveredLandLayer{fields: fields},
		landLineLayer{land: land},

		// Where signals reach, and where they may not.
		&coverageLayer{stations: stations, fields: fields},
		&contourLayer{},
		&fanLayer{stations: stations, microphones: microphones},

		// What passes between sites. It moves, so it lies under them and their labels.
		neighbourLayer{},
		&beamLayer{},
		causeLayer{microphones: microphones},
		persuasionLayer{places: places},
		messages,
		pileLayer{places: places},

		radiusLayer{},
		&townLayer{land: land, places: places},

		// The sites, and their names.
		transmitterLayer{},
		&homeLayer{},
		stations,
		microphones,
		labelLayer{stations: stations, places: places},
		nameLayer{places: places},

		// Marks that nothing else may hide.
		disagreementLayer{},
		violationLayer{microphones: microphones},
		eventLayer{microphones: microphones, places: places},
		signpostLayer{},
		ghostLayer{},
		creditLayer{land: land},
		tooltipLayer{},
	}
}
