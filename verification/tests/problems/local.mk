# tests/problems
