" Syntax of .foc and .fcl, for Vim and Neovim.
if exists("b:current_syntax")
  finish
endif
let b:current_syntax = "foc"

syntax iskeyword @,48-57,_,'
syntax sync fromstart
syntax keyword focKeyword species collection inherits inherit implements implement end open use type rep representation sig signature
syntax keyword focKeyword let rec final private invariant default logical local and or not all ex in is fun function
syntax keyword focKeyword if then else match with when as begin external internal exempt property theorem proof of
syntax keyword focKeyword termination measure structural lexicographic decl def auto assume hypothesis notation prove qed conclude by
syntax keyword focKeyword definition step coq coq_require testing
syntax keyword focConstant true false self Self
syntax keyword focOpen assumed
syntax match focConstant "\<\d\w*"
syntax match focString "'\([^'\\]\|\\.[^']*\)'"
syntax match focLabel "<\d\+>\w\+"
syntax region focString start=+"+ skip=+\\.+ end=+"+
syntax region focScript start="{\*" end="\*}"
syntax region focComment start="(\*" end="\*)" contains=focComment,@Spell
if expand("%:e") ==? "fcl"
  syntax match focComment "--.*"
endif

highlight default link focKeyword Keyword
highlight default link focConstant Constant
highlight default link focOpen Todo
highlight default link focLabel Label
highlight default link focString String
highlight default link focScript Special
highlight default link focComment Comment
