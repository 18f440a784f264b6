# shellcheck shell=bash
# ppm-sweep, on a small elastic body in free fall.
# shellcheck source=support.sh
source "$PPM_SOURCE/verification/tests/post/support.sh"

write_case() {
    echo '{model: thermoelastic, solid_density: 2000, bulk_modulus: 83 MPa, shear_modulus: 18 MPa}' >rock.yaml
    cat >fall.yaml <<'EOF'
grid: {analysis: plane-strain, shape: box, size: [20 mm, 20 mm], spacing: 4 mm, horizon: 8 mm}
material: {include: rock.yaml}
initial: {specific_volume: 1.5}
gravity: {x: 0, y: -10}
solver: {end_time: 1 ms}
output: {frames: 1, samples: 2, probes: {centre: [10 mm, 10 mm]}}
EOF
}

# started ARGUMENT...: how many runs a sweep had to do.
started() { ppm-sweep fall.yaml "$@" 2>&1 >table.tsv | awk '/is done/ { n++ } END { print n + 0 }'; }

test_every_combination_has_its_rows_in_si() {
    write_case
    ppm-sweep fall.yaml --vary 'gravity.y=[-10, -2 m/s2]' --vary 'solver.end_time=[1 ms, 2 ms, 3 ms]' >table.tsv
    holds "$(rows table.tsv) == 2 * 3 * 3"
    [[ $(column solver.end_time table.tsv | uniq | xargs) == '0.001 0.002 0.003 0.001 0.002 0.003' ]]
    everywhere 'abs(v["centre.uy"] - v["gravity.y"] * v["time"]^2 / 2) < 1e-12' table.tsv
    near "$(last centre.uy table.tsv)" '-0.003^2' 1e-9
}

test_keys_in_step_and_a_named_command() {
    write_case
    ppm-sweep fall.yaml --vary 'grid.spacing=[4 mm, 2 mm]' --with 'gravity=[{x: 1, y: 0}, [2, 0]]' \
        --set 'solver.end_time=2 ms' -- points --field ux >table.tsv
    holds "$(rows table.tsv) == 25 + 100"
    everywhere 'abs(v["ux"] - 0.004 / v["grid.spacing"] * 0.002^2 / 2) < 1e-12' table.tsv
    [[ $(cell gravity 1 table.tsv) == '{x: 1, y: 0}' ]]
}

test_a_run_is_repeated_only_if_something_changed() {
    write_case
    holds "$(started --vary 'gravity.y=[-1, -2]') == 2"
    cp table.tsv first.tsv
    echo '# a remark' >>fall.yaml
    holds "$(started --vary 'gravity.y=[-1, -2]' -j 1) == 0"
    cmp table.tsv first.tsv
    holds "$(started --vary 'gravity.y=[-1, -2, -3]') == 1"
    sed -i 's/18 MPa/19 MPa/' rock.yaml
    holds "$(started --vary 'gravity.y=[-1, -2]') == 2"
    mkdir other
    printf '#!/bin/sh\nexec "%s" "$@"\n' "$(command -v ppm-run)" >other/ppm-run
    chmod +x other/ppm-run
    holds "$(PATH=$PWD/other:$PATH started --vary 'gravity.y=[-1, -2]') == 2"
}

test_a_changed_mesh_repeats_its_runs() {
    write_case
    local mesh=(--vary 'gravity.y=[-1]' --set 'grid={analysis: plane-strain, file: points.tsv, horizon: 8 mm}')
    ppm-grid fall.yaml | ppm-post points >points.tsv
    holds "$(started "${mesh[@]}") == 1 && $(started "${mesh[@]}") == 0"
    sed -i '$d' points.tsv
    holds "$(started "${mesh[@]}") == 1"
}

test_a_failed_run_is_named_and_the_rest_are_kept() {
    write_case
    echo old >table.tsv
    local status=0
    ppm-sweep fall.yaml --vary 'solver.time_step=[1 ms, auto]' -o table.tsv 2>errors || status=$?
    holds "$status == 1 && $(rows table.tsv.partial) == 3"
    grep -q 'FAILED with solver.time_step=1 ms: ppm-run: ' errors
    grep -q '1 of 2 runs failed' errors
    [[ $(cat table.tsv) == old ]]
}

test_a_wrong_sweep_is_refused_before_any_run() {
    write_case
    refuses 2 'with grid.spacing=4 kPa' ppm-sweep fall.yaml --vary 'grid.spacing=[4 mm, 4 kPa]'
    refuses 2 "spacing" ppm-sweep fall.yaml --vary 'grid.spacng=[4 mm]'
    refuses 2 'no list' ppm-sweep fall.yaml --vary grid.spacing=4mm
    refuses 2 'as many' ppm-sweep fall.yaml --vary 'gravity.y=[1, 2]' --with 'gravity.x=[1]'
    refuses 2 'nothing is varied' ppm-sweep fall.yaml
    [[ ! -e fall.sweep ]]
}

test_values_and_paths_stay_text() {
    write_case
    # shellcheck disable=SC2016
    local name=$'it\'s\n''`touch ran` $(touch ran) ;'
    cp fall.yaml "$name.yaml"
    ppm-sweep "$name.yaml" --vary "title=[\"$name\", ../b]" >table.tsv
    holds "$(rows table.tsv) == 6"
    [[ -d $name.sweep && ! -e ran ]]
}

run_tests
