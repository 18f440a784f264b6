# Tests: core
