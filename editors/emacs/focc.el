;;; focc.el --- Modes for species and OBJ modules -*- lexical-binding: t -*-

;;; Commentary:
;; Syntax for .foc, .fcl and .obj.  In such a buffer, M-x eglot starts the language server.

;;; Code:

(defconst focc--keywords
  '("species" "collection" "inherits" "inherit" "implements" "implement" "end" "open" "use" "type"
    "rep" "representation" "sig" "signature" "let" "rec" "final" "private" "invariant" "default" "logical" "local" "and"
    "or" "not" "all" "ex" "in" "is" "fun" "function" "if" "then"
    "else" "match" "with" "when" "as" "begin" "external" "internal" "exempt" "property" "theorem"
    "proof" "of" "termination" "measure" "structural" "lexicographic" "decl" "def" "auto" "assume"
    "hypothesis" "notation" "prove" "qed" "conclude" "by" "definition" "step" "coq" "coq_require"
    "testing"))

(defconst focc--obj-keywords
  '("obj" "endo" "jbo" "th" "endth" "view" "endv" "make" "endm" "is"
    "from" "to" "of" "sort" "sorts" "psort" "subsort" "subsorts" "op" "ops"
    "var" "vars" "eq" "ceq" "cq" "let" "dfn" "define" "pr" "protecting"
    "ex" "extending" "inc" "including" "us" "using" "red" "reduce" "parse" "start"
    "apply" "open" "openr" "close" "select" "show" "set" "in" "if" "then"
    "else" "fi" "complete" "assoc" "comm" "idem" "memo" "prec" "gather" "strat"
    "strategy"))

(define-derived-mode foc-mode prog-mode "FOC"
  "Major mode for species."
  (dolist (entry '((?\( . "()1n") (?\) . ")(4n") (?* . ". 23n") (?' . "_") (?! . ".")))
    (modify-syntax-entry (car entry) (cdr entry)))
  (setq-local comment-start "(* " comment-end " *)")
  (setq font-lock-defaults
        `((("\\_<assumed\\_>" . font-lock-warning-face)
           ("<[0-9]+>\\w+" . font-lock-constant-face)
           (,(regexp-opt '("true" "false" "self" "Self") 'symbols) . font-lock-constant-face)
           ,(regexp-opt focc--keywords 'symbols)))))

(define-derived-mode obj3-mode prog-mode "OBJ"
  "Major mode for OBJ modules."
  (setq-local comment-start "*** ")
  (setq font-lock-defaults
        `((("\\(?:^\\|\\s-\\)\\(\\(?:\\*\\*\\*\\|---\\).*\\)" 1 font-lock-comment-face)
           ,(regexp-opt focc--obj-keywords 'symbols))
          t)))

(add-to-list 'auto-mode-alist '("\\.\\(foc\\|fcl\\)\\'" . foc-mode))
(add-to-list 'auto-mode-alist '("\\.obj\\'" . obj3-mode))

(defvar eglot-server-programs)
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '((foc-mode obj3-mode) "focc" "lsp")))

(provide 'focc)
;;; focc.el ends here
