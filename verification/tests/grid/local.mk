GRID_TEST_SUPPORT = $(CORE_TEST_SUPPORT) verification/tests/grid/body.c \
  verification/tests/grid/body.h
GRID_TESTS = verification/tests/grid/import.test verification/tests/grid/lattice.test
check_PROGRAMS += $(GRID_TESTS)
TESTS += $(GRID_TESTS) verification/tests/grid/tool.sh
EXTRA_DIST += verification/tests/grid/tool.sh

verification_tests_grid_import_test_SOURCES = verification/tests/grid/import.c $(GRID_TEST_SUPPORT)
verification_tests_grid_import_test_LDADD = tools/ppm-grid/libgrid.a $(LINK_TESTS)
verification_tests_grid_lattice_test_SOURCES = verification/tests/grid/lattice.c \
  $(GRID_TEST_SUPPORT)
verification_tests_grid_lattice_test_LDADD = tools/ppm-grid/libgrid.a $(LINK_TESTS)
