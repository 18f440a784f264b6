# shellcheck shell=bash
# Small cases that the solver's tests share.

# elastic 2|3: writes case.yaml, a free block with K = 50 MPa, mu = 30 MPa, rho = 2000 kg/m3.
elastic() {
    local grid='analysis: plane-strain, size: [24 mm, 16 mm]'
    [[ $1 == 2 ]] || grid='analysis: 3d, size: [16 mm, 12 mm, 10 mm]'
    cat >case.yaml <<END
grid: {$grid, shape: box, spacing: 2 mm, horizon: 4 mm}
material:
  model: thermoelastic
  density: 2000 kg/m3
  bulk_modulus: 50 MPa
  shear_modulus: 30 MPa
  thermal_expansion: 3e-5 1/K
solver: {end_time: 1 ms}
output: {frames: 2, samples: 20}
END
}

# simulate CASE [--set ...]: writes grid.ppc, run.ppc, curve.tsv and points.tsv.
simulate() {
    ppm-grid "$@" >grid.ppc
    ppm-run "$@" -q -i grid.ppc >run.ppc
    ppm-post curve run.ppc >curve.tsv
    ppm-post points run.ppc >points.tsv
}

# Coarse forms of the two shipped specimens; the disc has split by its end.
small_band() { sed 's/spacing: 4 mm/spacing: 10 mm/; s/horizon: 8 mm/horizon: 20 mm/' "$CASES/shear-band.yaml" >band.yaml; }
small_disc() {
    sed 's/spacing: 2.5 mm/spacing: 8 mm/; s/horizon: 10 mm/horizon: 24 mm/; s/thickness: 5 mm/thickness: 16 mm/
         s/20 N\/m/5 N\/m/; s/frames: 40/frames: 4/' "$CASES/disc.yaml" >disc.yaml
}

# tables STREAM [TIME]...: the curve, the last frame and the frames at these times, to the last digit.
tables() {
    local stream=$1 time
    shift
    ppm-post curve "$stream"
    ppm-post points "$stream"
    for time; do ppm-post points "$stream" --time "$time"; done
}
