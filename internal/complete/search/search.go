package search

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"

	"focc/internal/complete/infer"
)

var knobs = map[string]int{}

func init() {
	for _, kv := range strings.Fields(os.Getenv("KN")) {
		k, v, _ := strings.Cut(kv, "=")
		knobs[k], _ = strconv.Atoi(v)
	}
}
func K(n string, d int) int {
	if v, ok := knobs[n]; ok {
		return v
	}
	return d
}

func Try(p *infer.Problem, budget int) string {
	st := style{K("sel", 4), []func(*run) int{bulk, meanSize, backlog, near, near2, product}[K("score", 0)], []func(*lane) plan{(*lane).evolved, (*lane).fresh, (*lane).plain}[K("plans", 0)]}
	size := 0
	for _, e := range p.Axioms {
		size += e.Size()
	}
	l := &lane{style: st, problem: p, random: rand.New(rand.NewPCG(1, uint64(K("seed", 1)))), unit: K("unit", 30000) + 200*size}
	for w := 0; w < budget; w += 100000 {
		if r := l.work(context.Background(), 100000); r != nil {
			return fmt.Sprintf("YES %.1fM runs=%d rules=%d own=%.2fM %s", float64(w)/1e6, l.started, len(r.state.Rules), float64(r.work())/1e6, r.order.Kind())
		}
	}
	if K("show", 0) > 0 {
		e := l.rungs[min(K("show", 0), len(l.rungs))-1].elite[0]
		fmt.Println(e.plan.order.Describe(nil), e.score)
		for _, g := range e.goals {
			fmt.Println(g.Left, "->", g.Right)
		}
	}
	x := ""
	if c := l.current; c != nil {
		sz, _ := c.state.Smallest()
		x = fmt.Sprint(" cur rules ", len(c.state.Rules), " q ", c.state.Queued(), " size ", sz, " post ", len(c.state.Postponed), " work ", c.work()/1000000)
	}
	return fmt.Sprintf("no runs=%d rungs=%d", l.started, len(l.rungs)) + x
}
