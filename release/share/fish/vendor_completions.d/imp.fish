# Completion of imp's commands, options and their values.
function __imp_commands
    string split ' ' 'run repl check verify equiv fmt lsp ast convert trace tree profile bench help'
end

# Whether the command is one of these. With none, it is run.
function __imp_is
    set -l word (commandline -opc)[2]
    contains -- "$word" (__imp_commands); or set word run
    contains -- $word $argv
end

complete -c imp -n 'test (count (commandline -opc)) = 1' -a '(__imp_commands)'
complete -c imp -l help -d 'Show the options'
complete -c imp -l version -d 'Show the version'
complete -c imp -l dialect -xa 'imp impure eoli rcl fdint while' -d 'The dialect'
complete -c imp -l integers -xa 'exact natural int32 int64' -d 'The integers'
complete -c imp -l division -xa 'floor truncate' -d 'How division rounds'
complete -c imp -l bodies -xa 'single greedy' -d 'How far a body runs'
complete -c imp -n 'not __imp_is repl lsp' -s e -x -d 'Take this text as the program'
complete -c imp -n 'not __imp_is verify equiv fmt lsp' -l notes -d 'Check each note'
complete -c imp -n 'not __imp_is verify fmt lsp' -l no-contracts -d 'Skip contracts'
complete -c imp -n 'not __imp_is check ast fmt lsp equiv' -l set -x -d 'Give a variable its value'
complete -c imp -n 'not __imp_is check ast fmt convert' -l timeout -x -d 'Stop after this long'
complete -c imp -n '__imp_is run repl trace tree profile bench' -l max-steps -x -d 'Stop after so many steps'
complete -c imp -n '__imp_is run repl trace tree profile bench' -l max-memory -x -d 'Limit the live values'
complete -c imp -n '__imp_is run repl profile bench' -l max-output -x -d 'Limit the output'
complete -c imp -n '__imp_is run repl profile bench' -l no-optimize -d 'Run the plain interpreter'
complete -c imp -n '__imp_is run' -l format -xa 'text json original'
complete -c imp -n '__imp_is repl' -l format -xa 'text original'
complete -c imp -n '__imp_is check equiv ast profile' -l format -xa 'text json'
complete -c imp -n '__imp_is verify' -l format -xa 'text json latex'
complete -c imp -n '__imp_is trace tree' -l format -xa 'text json latex html'
complete -c imp -n '__imp_is bench' -l format -xa 'text json csv markdown'
complete -c imp -n '__imp_is run trace equiv' -l show -x -d 'List only these variables'
complete -c imp -n '__imp_is run profile' -l quiet -d 'List no variables'
complete -c imp -n '__imp_is run' -l dap -d 'Wait for a debugger'
complete -c imp -n '__imp_is verify' -l show-conditions -d 'Print the verification conditions'
complete -c imp -n '__imp_is verify' -l total -d 'Prove that it ends'
complete -c imp -n '__imp_is verify' -l outline -d 'Print a proof outline'
complete -c imp -n '__imp_is run verify equiv' -l requires -x -d 'What holds at the start'
complete -c imp -n '__imp_is run verify' -l ensures -x -d 'What must hold at the end'
complete -c imp -n '__imp_is verify equiv lsp' -l solver -r -d 'Use another solver than z3'
complete -c imp -n '__imp_is fmt' -l check -d 'Only report'
complete -c imp -n '__imp_is lsp' -l stdio -d 'Talk over standard input and output'
complete -c imp -n '__imp_is lsp' -l clientProcessId -x -d 'End when this process does'
complete -c imp -n '__imp_is trace' -l rules -xa 'direct nielson' -d 'The set of rules'
complete -c imp -n '__imp_is trace' -l table -d 'A trace table'
complete -c imp -n '__imp_is trace' -l hide-skips -d 'Leave out the steps that drop a skip'
complete -c imp -n '__imp_is trace' -l check -r -d 'Mark a typed trace'
complete -c imp -n '__imp_is trace tree' -s o -r -d 'Write to a file'
complete -c imp -n '__imp_is tree' -l expressions -d 'Derive expressions too'
complete -c imp -n '__imp_is bench' -l sweep -x -d 'Time several values'
complete -c imp -n '__imp_is bench' -l runs -x -d 'Run so many times'
