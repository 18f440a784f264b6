# Tests: point
