# Prints the table of `make verify` from one file of rows per study, and fails if any row does.
# A row is case, error, tolerance, observed order and required order, separated by tabs.
# With "-" for both the tolerance and the required order, it is only reported.

function is_number(text) { return text ~ /^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?$/ }
function is_optional(text) { return text == "-" || is_number(text) }

function judge(line, cell) {
    if (split(line, cell, "\t") != 5) return "FAIL"
    if (!is_number(cell[2]) || !is_optional(cell[3])) return "FAIL"
    if (!is_optional(cell[4]) || !is_optional(cell[5])) return "FAIL"
    if (cell[3] != "-" && (cell[2] < 0 ? -cell[2] : cell[2] + 0) > cell[3] + 0) return "FAIL"
    if (cell[5] != "-" && (cell[4] == "-" || cell[4] + 0 < cell[5] + 0)) return "FAIL"
    return cell[3] == "-" && cell[5] == "-" ? "reported" : "pass"
}

function add(line, verdict, cell) {
    split(line, cell, "\t")
    if (length(cell[1]) > width) width = length(cell[1])
    lines[++count] = line
    verdicts[count] = verdict
    total[verdict]++
}

function add_study(file, name, line, before) {
    name = file
    gsub(/^verification\/|\.rows$/, "", name)
    before = count
    titles[count + 1] = name
    while ((getline line <file) > 0) add("  " line, judge(line))
    close(file)
    if (count == before) add("  the study printed nothing", "FAIL")
}

function show(line, verdict, cell) {
    split(line, cell, "\t")
    printf "%-" width "s %9s %9s %6s %8s  %s\n", cell[1], cell[2], cell[3], cell[4], cell[5], verdict
}

BEGIN {
    for (i = 1; i < ARGC; i++) add_study(ARGV[i])
    show("case\terror\ttolerance\torder\trequired", "verdict")
    for (i = 1; i <= count; i++) {
        if (i in titles) print titles[i]
        show(lines[i], verdicts[i])
    }
    printf "%d passed, %d failed\n", total["pass"], total["FAIL"]
    exit total["FAIL"] > 0 || !count
}
