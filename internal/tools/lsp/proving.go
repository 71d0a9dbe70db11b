package lsp

// Each check of a document without errors starts a session of the prover, and cancels the one before. A session
// reads only the program that it was given, and changes the document only through unlessEnded. So what it
// shows is about the latest text, and no message waits for it. It writes to the prover's cache and nowhere else.

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"go.lsp.dev/protocol"

	"focc/internal/load"
	"focc/internal/oblige"
	"focc/internal/prove"
	"focc/internal/prove/amend"
	"focc/internal/prove/cache"
	"focc/internal/prove/coqc"
	"focc/syntax"
)

// typingPause is how long a text has to stay the same before the prover starts.
const typingPause = 150 * time.Millisecond

// refuted is the status of a failed obligation that has a counterexample.
const refuted prove.Status = "refuted"

type session struct {
	*server
	document *document
	source   *syntax.Source
	program  *load.Program
	options  prove.Options
}

// unlessEnded does something between two messages, unless ctx has ended by then.
func (s *server) unlessEnded(ctx context.Context, do func()) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if ctx.Err() == nil {
		do()
	}
}

// stopProving cancels the session of a document, and forgets what it has shown.
func (s *server) stopProving(d *document) {
	if d.cancel != nil {
		d.cancel()
	}
	if len(d.marks) > 0 {
		s.askForRefresh()
	}
	d.cancel, d.marks, d.amended = nil, nil, ""
}

func (s *server) startProving(d *document, program *load.Program) {
	ctx, cancel := context.WithCancel(s.life)
	d.cancel = cancel
	p := &session{server: s, document: d, source: d.source, program: program}
	s.background.Go(func() {
		select {
		case <-ctx.Done():
		case <-time.After(typingPause):
			if err := p.run(ctx); err != nil {
				p.unlessEnded(ctx, func() { p.complain(err) })
			}
		}
	})
}

// run shows what the search finds, and then what Coq says of it.
func (p *session) run(ctx context.Context) (err error) {
	defer func() {
		// A fault of the prover's must not take the editor's diagnostics with it.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a fault of focc's: %v", cause)
		}
	}()
	if len(obligationsOf(p.program).Of(p.program.Roots)) == 0 {
		return nil
	}
	p.options = prove.Options{
		Name: "gen", Steps: prove.DefaultSteps, Limit: prove.DefaultLimit, Jobs: runtime.GOMAXPROCS(0), NoCoq: true,
		Cache: cmp.Or(cache.Default(), cache.InMemory()),
		News:  func(news prove.News) { p.unlessEnded(ctx, func() { p.showNews(news) }) },
	}
	completed, err := prove.Complete(ctx, p.program, p.options)
	if err != nil {
		return err
	}
	p.offer(ctx, completed.Program)
	report, err := p.judge(ctx, completed, p.options)
	if err != nil {
		return err
	}
	best := completed
	if slices.ContainsFunc(report.Results, func(result *prove.Result) bool { return result.Status == prove.Failed }) {
		// What more citations would prove is for the code action. The marks are about the text as it stands.
		mending := p.options
		mending.Mend, mending.News = true, nil
		if best, err = prove.Complete(ctx, p.program, mending); err != nil {
			return err
		}
		p.offer(ctx, best.Program)
	}
	if coqc.Installed() != nil {
		return nil
	}
	// Coq takes much memory, so the documents take turns.
	select {
	case p.coqTurn <- struct{}{}:
		defer func() { <-p.coqTurn }()
	case <-ctx.Done():
		return nil
	}
	checking := p.options
	checking.NoCoq, checking.OnlyNeeded, checking.NoProject = false, true, true
	if report, err = p.judge(ctx, completed, checking); err == nil {
		p.offer(ctx, best.ToSave(report))
	}
	return err
}

func obligationsOf(program *load.Program) *oblige.Program {
	return oblige.List(program.Units, oblige.Options{NativeInt: program.NativeInt})
}

// judge proves the completed program, and marks each obligation with the outcome.
func (p *session) judge(
	ctx context.Context, completed *prove.Completion, options prove.Options,
) (*prove.Report, error) {
	list := completed.List
	if err := list.Errors.Err(); err != nil {
		return nil, err
	}
	options.News = func(news prove.News) {
		news.At = completed.Back(news.At)
		p.options.News(news)
	}
	report, err := prove.Run(ctx, list, completed.Roots, options)
	if err != nil {
		return nil, err
	}
	p.unlessEnded(ctx, func() {
		var marks []mark
		for _, result := range report.Results {
			if slices.Contains(completed.Roots, result.Unit) {
				marks = append(marks, p.markOf(result, completed))
			}
		}
		p.show(p.document, marks)
	})
	return report, ctx.Err()
}

// showNews adds a mark. What a report has said is not changed by the news of a later run.
func (p *session) showNews(news prove.News) {
	marks := p.document.marks
	if news.At.Source != p.source || p.document.markAt(news.At, news.Title) != nil {
		return
	}
	added := mark{at: news.At, title: news.Title, status: prove.Found}
	if news.Counterexample != "" {
		added.status = refuted
		added.faults.Errorf(news.At, "refuted", "%s is refuted: %s", news.Title, news.Counterexample)
	}
	p.show(p.document, append(slices.Clip(marks), added))
}

func (p *session) markOf(result *prove.Result, completed *prove.Completion) mark {
	m := mark{at: completed.Back(result.Span), title: result.Title(), status: result.Status, restsOn: result.RestsOn}
	if m.at.Source != p.source && result.Species != nil {
		m.at = completed.Back(result.Species.Span) // it is inherited from another file
	}
	if m.at.Source != p.source {
		m.at = p.source.Span(0, 0)
	}
	reasons := completed.BackAll(result.Reasons)
	if earlier := p.document.markAt(m.at, m.title); earlier != nil && earlier.status == refuted && len(reasons) > 0 {
		// The reasons add which goal it is, since the counterexample may be to a step.
		fault := syntax.Errorf(m.at, "refuted", "%s", earlier.faults[0].Message)
		for _, reason := range reasons {
			fault.Notef(reason.Span, "%s", reason.Message)
		}
		m.status, m.faults = refuted, syntax.Diagnostics{fault}
		return m
	}
	for _, reason := range reasons {
		reason.Severity = syntax.Warning
		if reason.Span.Source != p.source {
			reason.Notef(reason.Span, "the proof is here")
			reason.Span = m.at
		}
	}
	m.faults = reasons
	return m
}

// offer keeps the text with the citations, for the code action.
func (p *session) offer(ctx context.Context, amended *amend.Program) {
	p.unlessEnded(ctx, func() { p.document.amended = amended.Roots[0].File.Source.Text })
}

func (p *session) complain(err error) {
	message := fmt.Sprintf("%s could not be proved: %v", p.source.Name, err)
	_ = p.client.LogMessage(p.life, &protocol.LogMessageParams{Type: protocol.MessageTypeWarning, Message: message})
}
