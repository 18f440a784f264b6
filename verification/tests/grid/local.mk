# Tests: grid
