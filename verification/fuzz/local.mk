EXTRA_DIST += verification/fuzz/README.md verification/fuzz/run verification/fuzz/seeds \
  verification/fuzz/case.c verification/fuzz/meshes.c verification/fuzz/stream.c \
  verification/fuzz/tables.c verification/fuzz/units.c verification/fuzz/target.h \
  verification/fuzz/mock_files.c verification/fuzz/mock_files.h
