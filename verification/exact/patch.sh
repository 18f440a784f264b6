#!/usr/bin/env bash
# Patch tests: a uniform stress at every point, those of faces, edges and corners included.
# The gradient is exact for linear fields on any cloud, so wherever the load matches the points'
# area vectors the only error is the relaxation's tolerance and the strain squared.
# shellcheck source=common.bash
source "$(dirname "$0")/common.bash"

# patch NAME EXACT [KEY=YAML]...
patch() {
    solve square "$cells" 2 "${body[@]}" "${@:3}" >run.ppc
    row "$dimension-D $cloud: $1" "$(ppm-post points run.ppc | misfit "$2")" 1e-5
}

for dimension in 2 3; do
    if ((dimension == 2)); then
        cells=16 shape=() axes=(x y) stress=('300, 200' '200, -700')
        loaded='is("sig_xx", 300); is("sig_yy", -700); is("sig_xy", 200); is("sig_zz", -400 / 3)'
        pressed='is("sig_xx", -900); is("sig_yy", -900); is("sig_xy", 0); is("sig_zz", -600)'
    else
        cells=10 shape=(grid.analysis=3d 'grid.size=[1, 1, 1]') axes=(x y z)
        stress=('300, 200, -100' '200, -700, 400' '-100, 400, 500')
        loaded='is("sig_xx", 300); is("sig_yy", -700); is("sig_zz", 500)
                is("sig_xy", 200); is("sig_yz", 400); is("sig_zx", -100)'
        pressed='is("sig_xx", -900); is("sig_yy", -900); is("sig_zz", -900)
                 is("sig_xy", 0); is("sig_yz", 0); is("sig_zx", 0)'
    fi
    faces=() whole=() normals=('1, 0, 0' '0, 1, 0' '0, 0, 1')
    for i in "${!axes[@]}"; do
        a=${axes[i]} opposite=$(sed -E 's/[0-9]+/-&/g; s/--//g' <<<"${stress[i]}")
        faces+=("boundary.${a}_high={face: ${a}max, traction: [${stress[i]}]}"
            "boundary.${a}_low={face: ${a}min, traction: [$opposite]}")
        whole+=("boundary.$a={set: all, normal: [${normals[i]}], traction: [${stress[i]}]}")
    done

    cloud=lattice body=("${shape[@]}")
    patch pressure "$pressed" confining_pressure=900
    patch "tractions on faces" "$loaded" "${faces[@]}"

    cloud=jittered body=("${shape[@]}" grid.jitter=0.2)
    patch pressure "$pressed" confining_pressure=900
    patch "tractions on the set all" "$loaded" "${whole[@]}"
    patch "the same, with equal weights" "$loaded" "${whole[@]}" solver.weights=equal
done
