package inspect

// memo keeps a value for as long as its key stays the same. The zero key must not be used.
type memo[Key comparable, Value any] struct {
	key   Key
	value Value
}

func (m *memo[Key, Value]) get(key Key, work func() Value) Value {
	if key != m.key {
		m.key, m.value = key, work()
	}
	return m.value
}
