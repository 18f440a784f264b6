# shellcheck shell=bash
# Level ground that starts at rest under its own weight.
# shellcheck source=verification/tests/problems/support.sh
source "$PPM_SOURCE/verification/tests/problems/support.sh"

ground() {
    column_case <<<$'gravity: {y: -10}\ninitial: {geostatic: {k0: 0.6}, specific_volume: 2}'
    sed -i 's/^stages.*/stages: [{end_time: 0.1}]/' case.yaml
}

# rests VERTICAL HORIZONTAL WEIGHT: the effective stresses, and the weight per area.
rests() {
    holds "$(largest uy points) < 1e-14 && $(largest ux points) < 1e-14"
    holds "$(worst "abs(sig_yy + ($1)) + abs(sig_xx + ($2)) + abs(sig_zz + ($2))" <points) < 1e-6"
    near "$(last base.fy curve)" "0.4 * ($3)" 1e-9
}

test_uniform_ground() {
    ground
    solve
    rests '2e4 * (2 - y)' '0.6 * 2e4 * (2 - y)' 4e4
    near "$(last left.fx curve)" "0.6 * 2e4 * 2 ^ 2 / 2" 0.01
    near "$(last right.fx curve)" "-($(last left.fx curve))" 1e-9
}

test_on_a_rough_base_between_rollers() {
    ground
    solve 'boundary={base: {displacement: [0, 0]}, left: {displacement: {x: 0}},
        right: {displacement: {x: 0}}}'
    rests '2e4 * (2 - y)' '0.6 * 2e4 * (2 - y)' '2 * 4e4' # the rollers stand on the base too
}

test_on_a_rough_base_between_smooth_walls() {
    ground
    solve 'boundary.base={displacement: [0, 0]}'
    rests '2e4 * (2 - y)' '0.6 * 2e4 * (2 - y)' 4e4
}

# The upper layer's set leaves out the walls, whose material must not count.
test_layers() {
    ground
    solve "regions={upper: {material: {$SOLID, density: 1000}, initial: {geostatic: {k0: 1.5}}}}"
    local weight='(y > 1 ? 1e4 * (2 - y) : 1e4 + 2e4 * (1 - y))'
    rests "$weight" "(y > 1 ? 1.5 : 0.6) * $weight" 3e4
}

# Sr = 1/2, so the density is 2700 / 2 + 1000 / 4, and Sr s is 15 kPa.
test_mixture() {
    ground
    solve 'solver={balance: mixture}' 'fields={suction: 30 kPa}' \
        "material={$SOLID, solid_density: 2700, retention: {a1: 0.1 1/kPa, n: 1, m: 0.5}}"
    rests '15e3 + 1.6e4 * (2 - y)' '0.6 * (15e3 + 1.6e4 * (2 - y))' 3.2e4
}

test_normally_consolidated_clay_under_a_surcharge() {
    ground
    solve "material={include: $PPM_SOURCE/data/materials/saturated-clay.yaml}" \
        initial.overconsolidation_ratio=1 initial.pressure=5kPa confining_pressure=5kPa
    rests '5e3 + 1e4 * (2 - y)' '5e3 + 0.6 * 1e4 * (2 - y)' 2e4
    holds "$(worst '(p + q * q / p) / pc - 1' <points) < 1e-9"
}

test_a_load_then_settles_it_by_its_own_share_alone() {
    ground
    solve 'boundary.top={face: ymax, traction: {y: -900}}' 'stages=[{relax: {tolerance: 1e-8}}]'
    holds "$(worst 'uy / (900 * y / 30e6) + 1' <points) < 0.005"
}

# Each of these would otherwise be held at rest by forces that do not exist.
test_refusals() {
    ground
    refuses 2 'needs gravity along one axis' pipeline gravity.x=1
    refuses 2 'only in level ground' pipeline 'grid.holes=[{box: [[0.2, 1], [0.4, 2]]}]'
    refuses 2 'free along x' pipeline 'boundary={base: {symmetry: true}, left: {symmetry: true}}'
    refuses 2 'vertical stress.*confining_pressure' pipeline initial.pressure=5kPa
    refuses 2 'vertical stress.*confining_pressure' pipeline confining_pressure=5kPa
    refuses 2 'vertical stress.*every region' pipeline 'regions={upper: {initial: {}}}'
    refuses 2 'level layers' pipeline "regions={half: {material: {$SOLID, density: 1000}}}"
    refuses 2 'level layers' pipeline 'regions={half: {initial: {geostatic: {k0: 1}}}}'
}

run_tests
