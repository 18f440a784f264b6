# Tests: post
