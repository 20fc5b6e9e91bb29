# make fuzz   run each libFuzzer target under AddressSanitizer and UndefinedBehaviorSanitizer
#             (FUZZ_SECONDS=60 for each, TARGETS='run wave' for some, FUZZ_FLAGS for libFuzzer)

FUZZ_SECONDS ?= 60
FUZZ_CC ?= clang
FUZZ_BUILD := $(BUILD)/fuzz
FUZZ_CFLAGS := -O1 -gline-tables-only -fsanitize=address,undefined,fuzzer-no-link \
               -fno-sanitize-recover=all
FUZZ_TEST_SOURCES := tests/fuzz/fuzz_test.c tests/fuzz/seeds.c
FUZZ_TARGET_SOURCES := $(filter-out tests/fuzz/main.c $(FUZZ_TEST_SOURCES),$(wildcard tests/fuzz/*.c))

.PHONY: fuzz

$(BUILD)/tests/run: $(call objects_of,$(FUZZ_TEST_SOURCES) $(FUZZ_TARGET_SOURCES))

# The engine's comparisons are not with the input's bytes, so tracing them only slows it.
$(BUILD)/engine/%.o: CPPFLAGS += $(FUZZ_ENGINE_FLAGS)
$(BUILD)/fuzzer: FUZZ_ENGINE_FLAGS := -include tests/fuzz/small_limits.h -fno-sanitize-coverage=trace-cmp
$(BUILD)/fuzzer: $(call objects_of,tests/fuzz/main.c $(FUZZ_TARGET_SOURCES)) $(LIBRARY_OBJECTS)
	@echo "  LINK $@"
	@$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(LIBRARY_LIBS)

fuzz:
	@$(NEED) build test fuzz
	@$(MAKE) $(SUBMAKE) $(BUILD)/tests/run
	@$(MAKE) $(SUBMAKE) $(FUZZ_BUILD)/fuzzer BUILD=$(FUZZ_BUILD) CC=$(FUZZ_CC) CFLAGS='$(FUZZ_CFLAGS)'
	@FUZZ_CORPUS=$(FUZZ_BUILD)/corpus $(BUILD)/tests/run --filter 'fuzz/every_target_has_seeds'
	@FUZZ_FLAGS='$(FUZZ_FLAGS)' tests/fuzz/run-targets $(FUZZ_BUILD) $(FUZZ_SECONDS) $(TARGETS)
