#!/usr/bin/env bash
# Figures 1 to 3. Run it in an empty folder, with CASES set.
set -euo pipefail

## Accuracy of the return map
## One step of compression and heating, from a pressure of 150 kPa and a preconsolidation of 250 kPa,
## against the same step cut into many. The paper's text gives its cases 2 and 3 one state; we read
## them as case 1 made warmer and made drier.

# figure-01.png: The error of the stress at 25 °C and 50 kPa of suction.
ppm-point isoerror "$CASES/isoerror/case-1.yaml" --plot figure-01.png -o isoerror-1.tsv

# figure-02.png: The same at 50 °C and 50 kPa.
ppm-point isoerror "$CASES/isoerror/case-2.yaml" --plot figure-02.png -o isoerror-2.tsv

# figure-03.png: The same at 25 °C and 100 kPa.
ppm-point isoerror "$CASES/isoerror/case-3.yaml" --plot figure-03.png -o isoerror-3.tsv

# isoerror-as-printed.png: The same at 50 °C and 100 kPa, the state that the text gives for both.
ppm-point isoerror "$CASES/isoerror/case-4.yaml" --plot isoerror-as-printed.png -o isoerror-4.tsv
