# make bench   speed, memory, start-up time and growth (docs/performance.md)
#              PEER=folder also runs a built Free Hero Mesh; COUNT=1 also counts instructions

.PHONY: bench

bench:
	@$(NEED) build bench
	@$(MAKE) $(SUBMAKE) all
	@python3 tests/bench/bench.py $(BUILD)/hmesh $(if $(PEER),--peer "$(PEER)") \
	    $(if $(COUNT),--count-instructions)
