package syntax

// Walk calls visit on a field or an expression, then on each expression within it, those in its
// proofs and measures included. It does not enter types and patterns.
func Walk(node Node, visit func(Node)) {
	if node == nil {
		return
	}
	visit(node)
	switch n := node.(type) {
	case *Let:
		walkAll(n.Defs, visit)
	case *Def:
		Walk(n.Body, visit)
		if n.Termination != nil {
			Walk(n.Termination, visit)
		}
	case *Rep:
		if n.Invariant != nil {
			walkAll([]Expr{n.Invariant.Holds, n.Invariant.Default}, visit)
		}
	case *Theorem:
		Walk(n.Statement, visit)
		walkProof(n.Proof, visit)
	case *ProofOf:
		walkProof(n.Proof, visit)
	case *TerminationOf:
		Walk(n.Termination, visit)
	case *Termination:
		walkAll(n.Exprs, visit)
		walkProof(n.Proof, visit)
	case *Apply:
		Walk(n.Fun, visit)
		walkAll(n.Args, visit)
	case *Operation:
		walkAll(n.Args, visit)
	case *Fun:
		Walk(n.Body, visit)
	case *LetIn:
		walkAll([]Node{n.Let, n.Body}, visit)
	case *LetCollection:
		if n.Collection != nil {
			Walk(n.Collection, visit)
		}
		walkAll([]Expr{n.Call, n.Body}, visit)
	case *CollectionField:
		Walk(n.Collection, visit)
	case *Collection:
		walkAll(n.Implements.Args, visit)
		walkAll(n.Fields, visit)
	case *If:
		walkAll([]Expr{n.Cond, n.Then, n.Else}, visit)
	case *Match:
		Walk(n.Subject, visit)
		for _, c := range n.Cases {
			Walk(c.Guard, visit)
			Walk(c.Body, visit)
		}
	case *Tuple:
		walkAll(n.Elems, visit)
	case *List:
		walkAll(n.Elems, visit)
	case *Record:
		Walk(n.Base, visit)
		for _, f := range n.Fields {
			Walk(f.Value, visit)
		}
	case *Projection:
		Walk(n.Record, visit)
	case *Sequence:
		walkAll(n.Exprs, visit)
	case *Connective:
		walkAll(n.Args, visit)
	case *Quantifier:
		Walk(n.Body, visit)
	}
}

func walkAll[N Node](nodes []N, visit func(Node)) {
	for _, n := range nodes {
		Walk(n, visit)
	}
}

func walkProof(proof *Proof, visit func(Node)) {
	if proof == nil {
		return
	}
	for _, fact := range proof.Facts {
		Walk(fact.Ref, visit)
	}
	for _, step := range proof.Steps {
		for _, hyp := range step.Hyps {
			Walk(hyp.Expr, visit)
		}
		Walk(step.Goal, visit)
		walkProof(step.Proof, visit)
	}
}
