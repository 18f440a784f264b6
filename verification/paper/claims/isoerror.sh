#!/usr/bin/env bash
# The claims of the paper's section 4.1, judged on the files of studies/isoerror.sh.
# shellcheck disable=SC2154 # each() fills the arrays
# shellcheck source=../report/judge.sh
source "$(dirname "$0")/../report/judge.sh"

# error_at STRAIN HEATING TABLE
error_at() {
    pick last 'c("error_percent")' \
        "abs(c(\"volumetric_strain\") - $1) < 1e-9 && abs(c(\"temperature\") - $2) < 1e-9" <"$3"
}

for case in 1 2 3; do
    full=$(error_at -0.02 10 isoerror-$case.tsv)
    half=$(error_at -0.01 10 isoerror-$case.tsv)
    quarter=$(error_at -0.005 10 isoerror-$case.tsv)
    claim $case "In case $case, a smaller step of strain is more accurate." \
        'The error falls over strains of 2, 1 and 0.5 %, with 10 K of heating.'
    ours '%.2g, %.2g and %.2g %%' "$full" "$half" "$quarter"
    verdict "falls($full, $half, $quarter)"

    half=$(error_at -0.02 5 isoerror-$case.tsv)
    none=$(error_at -0.02 0 isoerror-$case.tsv)
    claim $case "In case $case, a smaller step of temperature is more accurate." \
        'The error falls over heatings of 10, 5 and 0 K, with 2 % of strain.'
    ours '%.3g, %.3g and %.3g %%' "$full" "$half" "$none"
    verdict "falls($full, $half, $none)"
done
