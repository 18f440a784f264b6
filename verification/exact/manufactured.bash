# shellcheck shell=bash
# A manufactured solution of Navier's equation, which knows nothing of bonds. With
#     u = 1e-8 m a sin(k . x)
# and a neither along k nor across it, Hooke's law and div sigma + f = 0 give
#     sigma = 1e-8 m [lambda (a . k) 1 + mu (a k + k a)] cos(k . x)
#     f     = 1e-8 m [mu (k . k) a + (lambda + mu) (a . k) k] sin(k . x).

# manufacture DIMENSION: sets the keys `loads`, which hold the quarter x < 0.25 at the exact
# displacement and give the other faces the exact traction, and the programs of `misfit`.
manufacture() {
    local a=(2 -1 1) k=(3 2 1) axes=(x y z) lambda=60 mu=30 i j
    loads=(grid.analysis=3d 'grid.size=[1, 1, 1]')
    (($1 == 3)) || a[2]=0 k[2]=0 axes=(x y) loads=()
    local phase="(${k[0]} * x + ${k[1]} * y + ${k[2]} * z)" sigma name
    local ak=$((a[0] * k[0] + a[1] * k[1] + a[2] * k[2])) kk=$((k[0] ** 2 + k[1] ** 2 + k[2] ** 2))
    loads+=('grid.sets.held={where: "x < 0.25"}')
    displacement='' stress=''
    for i in "${!axes[@]}"; do
        loads+=("boundary.held.displacement.${axes[i]}=${a[i]}e-8 * sin$phase"
            "body_force.${axes[i]}=$((mu * kk * a[i] + (lambda + mu) * ak * k[i])) * sin$phase"
            "boundary.${axes[i]}_high.face=${axes[i]}max" "boundary.${axes[i]}_low.face=${axes[i]}min")
        displacement+="is(\"u${axes[i]}\", ${a[i]}e-8 * sin$phase);"
        for j in "${!axes[@]}"; do
            sigma=$((lambda * ak * (i == j) + mu * (a[i] * k[j] + k[i] * a[j])))
            loads+=("boundary.${axes[i]}_high.traction.${axes[j]}=$sigma * cos$phase"
                "boundary.${axes[i]}_low.traction.${axes[j]}=$((-sigma)) * cos$phase")
            name=sig_${axes[i]}${axes[j]}
            [[ $name == sig_@(yx|zy|xz) ]] || stress+="is(\"$name\", $sigma * cos$phase);"
        done
    done
}
