# Compiled as plain doubles here, and once per instruction set in solver/local.mk.
MATERIAL_IN_LANES = \
  libcore/material/advance.c \
  libcore/material/cam_clay.c libcore/material/cam_clay.h libcore/material/cam_clay_return.h \
  libcore/material/elasticity.h \
  libcore/material/model.h libcore/material/models.c \
  libcore/material/retention.h \
  libcore/material/substep.c libcore/material/substep.h \
  libcore/material/thermoelastic.c

libcore_libppm_a_SOURCES += $(MATERIAL_IN_LANES) \
  libcore/material/cam_clay_tangent.c libcore/material/common.c
