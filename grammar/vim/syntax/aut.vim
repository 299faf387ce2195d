if exists("b:current_syntax")
  finish
endif
scriptencoding utf-8

syntax keyword autKeyword let fn if else for in not and or assert test import explain over
syntax keyword autDeclaration alphabet regex dfa nfa mealy moore twoway pda tm lba
syntax keyword autDeclaration grammar unrestricted language exercise
syntax keyword autConstant true false none infinity eps
syntax match autConstant /[ελ∅]/
syntax match autNumber /\<\d[0-9_]*\>/
syntax match autArrow /--\?>\|→\|::=\|[∈∉∧∨¬⇒⇔∃∀≡]\|\\\a\+/
" The phrases of a set-builder. Their words are names anywhere else.
syntax match autKeyword /\v<(is( not)? (even|odd|prime|divisible by|a (palindrome|(multiple|prefix|suffix|substring|subsequence) of)))>/
syntax match autKeyword /\v<(does not )?((start|begin|end)s? with|(contain|divide)s?\ze [^ =(])/
syntax match autKeyword /\v<(exists|forall|mod|iff|then)\ze [[:alnum:]|#]/
" The first word of a line of a machine or an exercise, unless it is a state with a move.
syntax match autDirective /\v(^|[{;])\s*\zs(start|accept|reject|states|stack|output|blank|unlisted|tapes?|heads|dimensions|input|row|place|label|note|table|ask|solution|require)>(\s*[,(=])@!/
syntax region autWord start=/"/ skip=/\\./ end=/"/ oneline
" After an operand, a quote is a prime and a slash divides.
syntax region autSymbol start=/\v[[:alnum:]']@1<!'/ skip=/\\./ end=/'/ oneline
syntax region autRegex start=#\v(^|[-=(,[{|&<>~:+]|<%(in|assert|explain|solution))@9<=\s*\zs/[/]@!# skip=/\\./ end=#/# oneline
syntax match autComment #//.*# contains=@Spell

highlight default link autKeyword Keyword
highlight default link autDeclaration Type
highlight default link autConstant Constant
highlight default link autNumber Number
highlight default link autArrow Operator
highlight default link autDirective Label
highlight default link autWord String
highlight default link autSymbol Character
highlight default link autRegex Special
highlight default link autComment Comment

let b:current_syntax = "aut"
