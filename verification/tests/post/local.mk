check_PROGRAMS += verification/tests/post/synthesize
verification_tests_post_synthesize_SOURCES = verification/tests/post/synthesize.c
verification_tests_post_synthesize_LDADD = $(LINK_CORE)
