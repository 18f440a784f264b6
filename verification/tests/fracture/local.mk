# tests/fracture
