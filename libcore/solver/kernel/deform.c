/* The first pass over bonds and the material update: from displacements to A. */
#include "material/elasticity.h"
#include "solver/breakage.h"
#include "solver/kernel/crack.h"
#include "solver/kernel/kinematics.h"
#include "solver/kernel/pack.h"

static void note_fault(ppm_body *body, int64_t pack, uint32_t bits, lanes faults) {
    ppm_marks *marks = &body->marks[pack];
    if (!bits || marks->fault)
        return;
    marks->fault_lane = (uint8_t)__builtin_ctz(bits);
    marks->fault = (uint8_t)faults[marks->fault_lane];
    body->faulted = true;
}

PPM_INLINE lanes next_value(const ppm_step *step, int32_t which, int64_t pack, lanes held) {
    if (step->spread[which] == PPM_PER_POINT)
        return here(step->per_point[which], pack);
    return step->spread[which] == PPM_UNIFORM ? lanes_of(step->uniform[which]) : held;
}

/* Each model present works on all lanes, and its own are kept. Returns Sr. */
static lanes update_material(ppm_body *body, int64_t pack, uint32_t live, const ppm_load *load) {
    ppm_state *state = &PACK(body, own, pack)->state;
    lanes sr = lanes_of(0);
    for (size_t m = 0; m < PPM_COUNT(body->marks->model); m++) {
        const uint32_t bits = body->marks[pack].model[m] & live;
        if (!bits)
            continue;
        const bool all = bits == (1U << PPM_LANES) - 1;
        const ppm_model *model = PPM_PER_ISA(ppm_model_at)(m);
        ppm_state updated;
        ppm_outcome outcome;
        if (!all)
            updated = *state;
        PPM_PER_ISA(ppm_model_advance)
        (model, PACK(body, parameters, pack), body->substep_tolerance, load, all ? state : &updated,
         &outcome);
        for (size_t i = 0; !all && i < model->state_count; i++)
            ((lanes *)state)[i] =
                lanes_select(lanes_from_bits(bits), ((lanes *)&updated)[i], ((lanes *)state)[i]);
        note_fault(body, pack, lanes_to_bits(outcome.fault != 0) & bits, outcome.fault);
        sr += lanes_keep(bits, outcome.sr);
    }
    return sr;
}

/* The part of a step that damaged points add. */
typedef struct {
    matrix stress, opened; /* of the elastic prediction */
    lanes solid;           /* the share of the volume that is not opening */
} prediction;

/* Shares the strain between the opening and the material, and leaves the material's in `load`. */
static prediction open_cracks(ppm_body *body, int64_t pack, uint32_t bits, ppm_load *load) {
    const ppm_own *own = PACK(body, own, pack);
    ppm_damage *damage = PACK(body, damage, pack);
    const lanes_mask damaged = lanes_from_bits(bits);
    const flexibility f = flexibility_of(PACK(body, parameters, pack));
    const lanes swelling = ppm_thermal_swelling(PACK(body, parameters, pack), load) / 3;
    const matrix s = from_symmetric(3, damage->compliance),
                 opening = from_symmetric(3, damage->opening);
    const matrix carried =
        shift(3, from_symmetric(3, own->state.stress), body->step.pressure + own->pore_stress);
    const matrix strain = from_symmetric(3, load->strain);
    const matrix held = plus(3, elastic_strain(f, carried), opening);
    prediction p = {.stress = series_stress(f, s, plus(3, held, shift(3, strain, -swelling)))};
    const matrix open = choose(damaged, symmetric_part(product(3, p.stress, s)), opening);
    p.opened = minus(3, open, opening);
    p.solid = lanes_exp(-trace(3, open));
    to_symmetric(3, open, damage->opening);
    to_symmetric(3, minus(3, strain, p.opened), load->strain);
    damage->spring = lanes_keep(bits, 0.5 * contract(3, p.stress, open));
    return p;
}

/* Where the soil yields, its stress falls short of the prediction, and the gap works too. */
static void close_prediction(ppm_body *body, int64_t pack, uint32_t bits, const prediction *p) {
    ppm_own *own = PACK(body, own, pack);
    ppm_damage *damage = PACK(body, damage, pack);
    const matrix carried =
        shift(3, from_symmetric(3, own->state.stress), body->step.pressure + own->pore_stress);
    const matrix before = from_symmetric(3, damage->lag);
    const matrix lag = choose(lanes_from_bits(bits), minus(3, carried, p->stress), before);
    own->work += 0.5 * contract(3, plus(3, before, lag), p->opened);
    to_symmetric(3, lag, damage->lag);
}

/* Heat and, in a mixture, drying change the length at which a bond is free of stress. */
PPM_INLINE void update_free_length(ppm_body *body, int64_t pack, const ppm_load *load,
                                   lanes dried) {
    const ppm_parameters *parameters = PACK(body, parameters, pack);
    if (body->step.spread[0] == PPM_HELD && !body->mixture)
        return;
    const lanes volumetric =
        ppm_thermal_swelling(parameters, load) - dried / parameters->value[PPM_BULK_MODULUS];
    const lanes half = lanes_keep(body->marks[pack].occupied, volumetric / 6);
    lanes_store(body->free_length + pack * PPM_LANES,
                here(body->free_length, pack) * (1 + half) / (1 - half));
}

/* Runs the material and books the work. `volume` is J at the middle of the step. */
PPM_INLINE void strain_material(ppm_body *body, int64_t pack, uint32_t live, const ppm_load *load,
                                lanes volume) {
    ppm_own *own = PACK(body, own, pack);
    const lanes power_before = ppm_contract(own->state.stress, load->strain);
    const lanes pore_before = own->pore_stress;
    const lanes sr = update_material(body, pack, live, load);
    if (body->mixture)
        own->pore_stress = sr * load->to.suction;
    const lanes pressures =
        (body->step.pressure_before + body->step.pressure) + (pore_before + own->pore_stress);
    own->work += lanes_keep(
        live, 0.5 * volume * (power_before + ppm_contract(own->state.stress, load->strain)));
    own->supplied -= lanes_keep(live, 0.5 * volume * pressures * ppm_trace(load->strain));
    own->environment = load->to;
    update_free_length(body, pack, load, lanes_keep(live, own->pore_stress - pore_before));
    if (body->strain.values)
        PPM_UNROLLED (k, PPM_COMPONENTS)
            ((lanes *)(void *)body->strain.values)[pack * PPM_COMPONENTS + k] += load->strain[k];
}

/* A = J R tau U^-1 K^-1 - c H, where tau is the stress that the bonds carry. */
PPM_INLINE void respond(ppm_body *body, int64_t pack, int32_t dim, const matrix *gradient) {
    ppm_own *own = PACK(body, own, pack);
    ppm_marks *marks = &body->marks[pack];
    const lanes c = here(body->c, pack);
    const uint32_t live =
        marks->occupied & ~marks->ghost & ~(marks->damaged & lanes_to_bits(c == 0));
    const uint32_t damaged = marks->damaged & live;
    const matrix f = shift(dim, *gradient, lanes_of(1));
    note_fault(body, pack, live & ~lanes_to_bits(determinant(dim, f) > 0),
               lanes_of(PPM_FAULT_INVERTED));

    const matrix r = rotation(dim, f), u = right_stretch(dim, r, f);
    const matrix u_before = from_symmetric(dim, own->stretch);
    to_symmetric(dim, u, own->stretch);
    ppm_load load;
    to_symmetric(3, strain_between(dim, u_before, u), load.strain);
    load.from = own->environment;
    load.to.temperature = next_value(&body->step, 0, pack, load.from.temperature);
    load.to.suction = next_value(&body->step, 1, pack, load.from.suction);

    prediction p;
    if (damaged) {
        p = open_cracks(body, pack, damaged, &load);
        marks->unsettled |= (uint8_t)(damaged & lanes_to_bits(is_distorted(dim, f)));
    }
    const lanes solid = damaged ? p.solid : lanes_of(1);
    strain_material(body, pack, live, &load,
                    solid * determinant(dim, scale(dim, lanes_of(0.5), plus(dim, u_before, u))));
    if (damaged)
        close_prediction(body, pack, damaged, &p);

    const matrix tau =
        shift(dim, from_symmetric(dim, own->state.stress), body->step.pressure + own->pore_stress);
    const matrix lever =
        product(dim, scale(dim, solid, cofactor(dim, u)), from_symmetric(dim, own->shape_inverse));
    const matrix a = add(dim, product(dim, product(dim, r, tau), lever), -c, *gradient);
    if (body->breakage == PPM_BREAK_ON_WORK)
        store_matrix(dim, body->a_middle, pack,
                     scale(dim, lanes_of(0.5), plus(dim, a, matrix_here(dim, body->a, pack))));
    store_matrix(dim, body->a, pack, a);
    if (body->breakage == PPM_BREAK_ON_RELEASE)
        store_matrix(dim, body->a_pressed, pack,
                     product(dim, product(dim, r, compressive_part(dim, tau)), lever));
}

static void respond_in_plane(ppm_body *body, int64_t pack, const matrix *gradient) {
    respond(body, pack, 2, gradient);
}

static void respond_in_space(ppm_body *body, int64_t pack, const matrix *gradient) {
    respond(body, pack, 3, gradient);
}

PPM_INLINE void deform(ppm_body *body, int64_t pack, variant v) {
    if (body->marks[pack].unsettled)
        ppm_breakage_settle(body, pack);
    const matrix gradient = displacement_gradient(body, pack, v);
    (v.dim == 3 ? respond_in_space : respond_in_plane)(body, pack, &gradient);
}

void PPM_PER_ISA(ppm_deform)(void *context, int64_t first, int64_t end, int32_t thread) {
    (void)thread;
    each_pack(context, first, end, deform);
}

PPM_INLINE void deform_linear(ppm_body *body, int64_t pack, variant v) {
    const lanes *value = PACK(body, parameters, pack)->value;
    const matrix h = displacement_gradient(body, pack, v);
    const lanes lame = value[PPM_BULK_MODULUS] - 2. / 3 * value[PPM_SHEAR_MODULUS];
    const matrix stress =
        shift(v.dim, scale(v.dim, 2 * value[PPM_SHEAR_MODULUS], symmetric_part(h)),
              lame * trace(v.dim, h));
    const matrix a =
        product(v.dim, stress, from_symmetric(v.dim, PACK(body, own, pack)->shape_inverse));
    store_matrix(v.dim, body->a, pack, add(v.dim, a, -here(body->c, pack), h));
}

void PPM_PER_ISA(ppm_deform_linear)(void *context, int64_t first, int64_t end, int32_t thread) {
    (void)thread;
    each_pack(context, first, end, deform_linear);
}
