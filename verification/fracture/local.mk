EXTRA_DIST += \
  verification/fracture/common.bash \
  verification/fracture/disc.sh \
  verification/fracture/glass.sh \
  verification/fracture/hondros.sh \
  verification/fracture/kalthoff-winkler.sh \
  verification/fracture/notched-plate.sh
