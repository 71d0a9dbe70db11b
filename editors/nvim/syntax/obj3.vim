" Syntax of OBJ, for Vim and Neovim.
if exists("b:current_syntax")
  finish
endif
let b:current_syntax = "obj3"

syntax iskeyword @,48-57,-,'
syntax keyword obj3Keyword obj endo jbo th endth view endv make endm is from to of sort
syntax keyword obj3Keyword sorts psort subsort subsorts op ops var vars eq ceq cq let dfn define
syntax keyword obj3Keyword pr protecting ex extending inc including us using red reduce parse start apply open
syntax keyword obj3Keyword openr close select show set in if then else fi complete
syntax keyword obj3Attribute assoc comm idem memo prec gather strat strategy
syntax match obj3Comment "\(^\|\s\)\zs\(\*\*\*\|---\).*" contains=@Spell
syntax region obj3Comment start="\(\*\*\*\|---\)\s*(" end=")" contains=obj3Nested,@Spell
syntax region obj3Nested start="(" end=")" contained transparent contains=obj3Nested

highlight default link obj3Keyword Keyword
highlight default link obj3Attribute Type
highlight default link obj3Comment Comment
