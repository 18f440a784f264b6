# Tests: solver
