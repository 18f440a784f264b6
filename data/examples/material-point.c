/* Compresses a clay along its normal compression line, through ppm's public interface: ppm(3).

       cc material-point.c $(pkg-config --cflags --libs ppm) -o material-point && ./material-point
*/
#include <ppm.h>
#include <stdio.h>

static const char clay[] = "material:\n"
                           "  model: thermal-cam-clay\n"
                           "  bulk_modulus: 83 MPa\n"
                           "  shear_modulus: 18 MPa\n"
                           "  critical_state_slope: 1\n"
                           "  lambda: 0.11\n"
                           "  kappa: 0.03\n"
                           "  hardening: ln-v-ln-p\n"
                           "initial:\n"
                           "  pressure: 100 kPa\n"
                           "  specific_volume: 1.9\n"
                           "  overconsolidation_ratio: 1\n";

int main(void) {
    char message[256];
    ppm_material *point = ppm_material_parse(clay, message, sizeof message);
    if (!point) {
        fprintf(stderr, "%s\n", message);
        return 1;
    }
    const double increment[6] = {-0.001, -0.001, -0.001, 0, 0, 0};
    const double temperature = 25, suction = 0;
    const char *failure = NULL;
    puts("eps_v\tp");
    for (int step = 0; step < 20; step++) {
        failure = ppm_material_step(point, increment, temperature, suction);
        if (failure) {
            fprintf(stderr, "%s\n", failure);
            break;
        }
        double strain = 0, pressure = 0;
        ppm_material_get(point, "eps_v", &strain);
        ppm_material_get(point, "p", &pressure);
        printf("%.12g\t%.12g\n", strain, pressure);
    }
    ppm_material_free(point);
    return failure ? 1 : 0;
}
