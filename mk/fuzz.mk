# Fuzzing and benchmarks.
FUZZ_TARGETS ?= $(basename $(notdir $(wildcard tests/fuzz/targets/*.c)))
FUZZ_SECONDS ?= 600
FUZZERS := $(FUZZ_TARGETS:%=$(BUILD)/tests/fuzz/targets/%)
FUZZ_MAIN ?= $(BUILD)/tests/fuzz/replay.o

$(FUZZERS): %: %.o $(filter %.o,$(FUZZ_MAIN)) $(TEST_SUPPORT) $(PROGRAM_PARTS)
	$(call step,LD) $(CC) $(CFLAGS) $(LDFLAGS) $(filter-out %.o,$(FUZZ_MAIN)) $^ $(MODULE_LIBS) -lcmocka -o $@

run-tests: $(FUZZERS)

.PHONY: fuzz fuzzers bench
fuzzers: $(FUZZERS)

fuzz: ## run each libFuzzer target for FUZZ_SECONDS; findings go to build/fuzz
	@mk/packages install build test fuzz
	@$(MAKE) --no-print-directory -j$(JOBS) fuzzers BUILD=$(BUILD)/fuzz CC=clang \
		CFLAGS='-O1 -g $(SANITIZERS) -fsanitize=fuzzer-no-link' FUZZ_MAIN=-fsanitize=fuzzer
	printf '%s\n' $(FUZZ_TARGETS) | xargs -P$(JOBS) -n1 tests/fuzz/run $(abspath $(BUILD)/fuzz) $(FUZZ_SECONDS)

$(BUILD)/tests/bench/run6502: %: %.o $(BUILD)/liba3sos.a
	$(call step,LD) $(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@

bench: all $(BUILD)/tests/bench/run6502 ## measure speed against peers; see docs/testing.md
	@mk/packages install test bench
	@A3SCP=$(abspath $(BUILD)/a3scp) tests/bench/run
