package reader

func (r *Reader) namedView(head Head) Statement {
	v := &View{Head: head}
	r.enclosed("endv", func() {
		if r.next.Text != "from" {
			v.Name = r.name("the view's name")
		}
		if r.next.Text == "to" {
			r.expected(`"from" and a theory`)
		}
		r.view(v)
	})
	r.accept(".")
	return v
}

// view reads from after the name up to the closing keyword.
func (r *Reader) view(v *View) {
	if r.accept("of") {
		v.To = r.sum()
		r.expect("as")
		v.From = r.sum()
	} else {
		r.accept("from")
		if r.next.Text != "to" {
			v.From = r.sum()
		}
		r.expect("to")
		v.To = r.sum()
	}
	if closers[r.next.Text] == "" {
		r.expect("is")
	}
	for closers[r.next.Text] == "" {
		r.viewPart(v)
	}
}

func (r *Reader) viewPart(v *View) {
	switch head := (Head{r.next}); {
	case isCommentStart(head.Text):
		r.comment()
	case r.acceptAny(sortKeywords):
		v.Sorts = append(v.Sorts, r.sortPair())
		r.period()
	case r.acceptAny(varKeywords):
		v.Vars = append(v.Vars, r.vars(head).(*Vars))
	case r.acceptAny(opKeywords):
		r.accept(":")
		pair := OpPair{From: r.term("to")}
		r.accept(":")
		pair.To = r.until("endv")
		if len(pair.To) == 0 {
			r.expected("an operator or a term")
		}
		r.period()
		v.Ops = append(v.Ops, pair)
	default:
		r.expected(`"sort", "var", "op" or "endv"`)
	}
}
