# make bench-frame   the time from a key to its frame, and what a still board costs
#                    (SET=file.MB; under Xvfb if there is no display)

SET ?= tests/bench/dungeon.MB

.PHONY: bench-frame

$(BUILD)/tests/bench/frame: $(BUILD)/tests/bench/frame.o $(LIBRARY_OBJECTS)
	@echo "  LINK $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARY_LIBS)

bench-frame: $(BUILD)/tests/bench/frame
	@store=$$(mktemp -d) && trap 'rm -rf "$$store"' EXIT && \
	    XDG_DATA_HOME=$$store SDL_AUDIODRIVER=dummy \
	    $(if $(DISPLAY)$(WAYLAND_DISPLAY),,xvfb-run -a -s '-screen 0 1920x1080x24') $< "$(SET)"
