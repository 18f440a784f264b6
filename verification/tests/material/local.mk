# Tests: material
