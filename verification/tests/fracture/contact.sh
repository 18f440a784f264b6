#!/usr/bin/env bash
# Contact at cracks, between fragments and with plates.
# shellcheck source=block.bash
source "$PPM_SOURCE/verification/tests/fracture/block.bash"

cut='grid.cracks=[{from: [-1, 12], to: [13, 12]}]'
grips='grid.grips={bottom: ymin, top: ymax}'

gripped_block() {
    block <<'END'
boundary: {bottom: {displacement: [0, 0]}, top: {displacement: {x: 0}}}
stages: [{end_time: 1 s}]
solver: {damping: 0.5}
END
}

# The pairs across the cut are springs of a tenth of a cell's stiffness, so they add the
# compliance of 10 m of laterally confined material to the block's own.
test_a_cut_carries_compression() {
    gripped_block
    local press=("$grips" 'boundary.top.displacement.y=[[0, 0], [0.5, -0.01]]') whole
    simulate "${press[@]}"
    whole=$(last top.fy curve)
    simulate "${press[@]}" "$cut"
    near "$(last top.fy curve)" "-0.01 / (-0.01 / $whole + 10 / (1.2e9 * 12))" 0.05
    holds "$(imbalance) < 0.002"
}

test_a_cut_carries_no_tension() {
    gripped_block
    simulate "$grips" "$cut" 'boundary.top.displacement.y=[[0, 0], [0.5, 0.01]]'
    holds "$(largest bottom.fy curve) < 1"
    near "$(mean uy --region y=12:)" 0.01 1e-3
}

# The upper half breaks off in the run, and is then pushed back.
test_a_new_crack_closes_and_carries_compression() {
    gripped_block
    simulate "$grips" 'fracture={release_rate: 1000}' 'grid.cracks=[{from: [-1, 12], to: [5, 12]}]' \
        'boundary.top.displacement.y=[[0, 0], [0.3, 0.05], [0.5, 0.05], [0.9, -0.005]]'
    holds "$(largest bottom.fy curve) > 1e6"
    ppm-post curve run.ppc --time 0.48:0.5 >open
    holds "$(largest bottom.fy open) < 1e3"
    holds "$(last bottom.fy curve) > 0.5 * 0.005 / 24 * 1.067e9 * 12"
}

# Two equal blocks, apart by more than a horizon, meet head on at a hundredth of the wave speed.
test_fragments_bounce() {
    block <<'END'
initial: {velocity: {y: "y < 12 ? 10 : -10"}}
contact: {}
solver: {end_time: 0.4 s}
END
    simulate 'grid.holes=[{box: [[-1, 10], [13, 14]]}]'
    holds "$(mean vy --region y=:12) < -8 && $(mean vy --region y=12:) > 8"
    holds "$(imbalance) < 0.02"
    simulate 'grid.holes=[{box: [[-1, 10], [13, 14]]}]' contact.stiffness=0
    near "$(mean vy --region y=:12)" 10 1e-9
}

# The faces slide by more than a horizon, so the pairs that meet were never bonded.
test_crack_faces_meet_after_sliding() {
    block <<'END'
initial: {velocity: {x: "y < 12 ? 0 : 10", y: "y < 12 ? 0 : 4.2"}}
body_force: {y: "y < 12 ? 8.4e3 : -8.4e3"}
solver: {end_time: 0.8 s}
END
    simulate 'grid.cracks=[{from: [-1, 12], to: [61, 12]}]' 'grid.size=[60,24]'
    # They part, and meet again at 0.5 s, 5 m along. Unhindered they would overlap by 2 m.
    holds "$(mean uy --region y=12:) - $(mean uy --region y=:12) > -0.3"
}

sliding_block() {
    block <<'END'
gravity: {y: -10}
plates: {floor: {normal: [0, 1], friction: 0.4}}
solver: {end_time: 1 s}
END
}

test_friction_stops_a_sliding_block() {
    sliding_block
    simulate 'grid.size=[24,4]' 'initial.velocity=[3,0]' solver.end_time=0.5s
    near "$(mean vx)" "3 - 0.4 * 10 * 0.5" 0.02
    simulate 'grid.size=[24,4]' 'initial.velocity=[3,0]'
    near "$(mean ux)" "3^2 / (2 * 0.4 * 10)" 0.02
    holds "$(imbalance) < 0.002"
}

test_friction_holds_below_its_angle_and_yields_above() {
    sliding_block
    local ramp='gravity.y=-10 * min(1, t / 0.2)'
    simulate 'grid.size=[24,4]' "$ramp" 'gravity.x=3 * min(1, t / 0.2)'
    holds "abs($(mean ux)) < 1e-3"
    near "$(last floor.fx curve)" "-3 * 96e3" 0.05
    simulate 'grid.size=[24,4]' "$ramp" 'gravity.x=6 * min(1, t / 0.2)'
    near "$(mean vx)" "(6 - 0.4 * 10) * 0.9" 0.01
    near "$(last floor.fx curve) / $(last floor.fy curve)" -0.4 1e-9
}

# In space the force opposes the slip, so a block keeps its direction.
test_friction_is_the_same_in_every_direction() {
    sliding_block
    simulate grid.analysis=3d 'grid.size=[10,3,10]' grid.horizon=2 'initial.velocity=[3,0,4]' \
        solver.end_time=0.5s
    near "$(mean vx)" "0.6 * (5 - 0.4 * 10 * 0.5)" 0.02
    near "$(mean vz)" "0.8 * (5 - 0.4 * 10 * 0.5)" 0.02
}

test_a_plate_works_by_the_area_under_its_curve() {
    block <<'END'
plates:
  top: {normal: [0, -1], travel: "0.01 * t^2"}
  floor: {normal: [0, 1]}
solver: {end_time: 1 s}
END
    simulate
    near "$(last external curve)" "$(paste <(column top.uy curve) <(column top.fy curve) |
        awk '{ area += ($1 - u) * ($2 + f) / 2; u = $1; f = $2 } END { print area }')" 1e-3
}

run_tests
