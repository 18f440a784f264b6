EXTRA_DIST += \
  verification/fracture/README.md \
  verification/fracture/common.bash \
  verification/fracture/disc.png \
  verification/fracture/disc.sh \
  verification/fracture/glass.png \
  verification/fracture/glass.sh \
  verification/fracture/hondros.sh \
  verification/fracture/kalthoff-winkler.png \
  verification/fracture/kalthoff-winkler.sh \
  verification/fracture/notched-plate.sh
