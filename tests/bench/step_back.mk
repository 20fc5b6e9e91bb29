# make bench-step-back   times the debugger's steps backwards, late in a level of swarm.MB

.PHONY: bench-step-back

bench-step-back: $(BUILD)/tests/bench/step_back
	$< tests/bench/swarm.MB

$(BUILD)/tests/bench/step_back: $(BUILD)/tests/bench/step_back.o $(LIBRARY_OBJECTS)
	@echo "  LINK $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARY_LIBS)
