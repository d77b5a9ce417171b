package distributed

// agenda is a heap of hosts, by the time of their next event and then by index.
type agenda []*host

func (a agenda) Len() int { return len(a) }

func (a agenda) Less(i, j int) bool {
	return a[i].due < a[j].due || a[i].due == a[j].due && a[i].index < a[j].index
}

func (a agenda) Swap(i, j int) {
	a[i], a[j] = a[j], a[i]
	a[i].place, a[j].place = i, j
}

func (a *agenda) Push(item any) {
	h, _ := item.(*host)
	h.place = len(*a)
	*a = append(*a, h)
}

// Pop is never called: a host stays for good.
func (a *agenda) Pop() any { return nil }
