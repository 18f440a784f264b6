# Reads study scripts. Blank lines part a script into blocks, of which two kinds count:
#
#   ## A section's title            # FILE.png FILE.tsv: A caption, if they are to be shown,
#   ## Its introduction.            # which may run on.
#                                   commands that write those files
#
# Fills, for steps 1 to `steps`: outputs[], target[] (the first output), caption[], command[],
# study[] and section[]; for sections 1 to `sections`: title[] and introduction[].

function refuse(message) {
    print FILENAME ":" FNR ": " message >"/dev/stderr"
    refused = 1
    exit 2
}

function joined(text, glue, more) { return text == "" ? more : text glue more }

function stem(path) {
    sub(/.*\//, "", path)
    sub(/\.[^.]*$/, "", path)
    return path
}

function open_step(header,    colon, names, count, i) {
    colon = index(header, ":")
    outputs[++steps] = colon ? substr(header, 1, colon - 1) : header
    caption[steps] = colon ? substr(header, colon + 2) : ""
    study[steps] = stem(FILENAME)
    section[steps] = sections
    count = split(outputs[steps], names, " ")
    target[steps] = names[1]
    for (i = 1; i <= count; i++) {
        if (names[i] !~ /^[a-z0-9][a-z0-9.-]*$/)
            refuse("'" names[i] "' is no name for a file; use a-z, 0-9, dots and dashes")
        if (names[i] in maker)
            refuse("an earlier step writes " names[i] " too; rename one")
        maker[names[i]] = steps
    }
}

# Sets found[s] for each earlier step s whose output the step's commands name.
function find_inputs(step, found,    words, count, i) {
    count = split(command[step], words, /[^A-Za-z0-9_.-]+/)
    for (i = 1; i <= count; i++) {
        sub(/\.sweep$/, ".tsv", words[i])
        if (words[i] in maker && maker[words[i]] < step)
            found[maker[words[i]]] = 1
    }
}

FILENAME ~ /\.sh$/ {
    if (FNR == 1 || $0 == "")
        block = ""
    if (block == "" && /^## /) {
        block = "section"
        title[++sections] = substr($0, 4)
    } else if (block == "" && /^# [^ ]+\.(png|ppc|tsv)([ :]|$)/) {
        block = "step"
        open_step(substr($0, 3))
    } else if (block == "section")
        introduction[sections] = joined(introduction[sections], " ", substr($0, 4))
    else if (block == "step" && /^# / && command[steps] == "")
        caption[steps] = joined(caption[steps], " ", substr($0, 3))
    else if (block == "step")
        command[steps] = joined(command[steps], "\n", $0)
    else if (FNR > 1 && $0 != "" && block == "")
        refuse("this block is no step; start it with '# FILE.png', or join it to the one above")
    else if (FNR == 1)
        block = "preamble"
}

END { if (refused) exit 2 }
