# make          build/hmesh
# make run      install what is missing, build, and play (FILE=set.MB for another set)
# make test     install what is missing, build, and test (ONLY='suite/*' for some tests)
# make sanitize the tests under AddressSanitizer and UndefinedBehaviorSanitizer
# make lint     clang-format, clang-tidy and strict warnings (FILES='a.c a.h' for some files)
# make format   rewrite the source as clang-format wants it (takes FILES too)

VERSION := 1.0.0
BUILD ?= build
JOBS ?= $(shell nproc 2>/dev/null || echo 2)
CFLAGS ?= -O2 -g

WARNINGS := -Wall -Wextra -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes \
            -Wformat=2 -Wundef -Wvla -Wwrite-strings
LIBRARIES := sdl2 SDL2_mixer SDL2_ttf fontconfig libpng zlib jansson libedit
# As system headers, so that our warnings stay out of them.
LIBRARY_CFLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(LIBRARIES) 2>/dev/null))
# Those that are loaded on demand (render/on_demand.h) drop out as not needed.
LIBRARY_LIBS := $(if $(filter Linux,$(shell uname)),-Xlinker --as-needed -ldl) \
                $(shell pkg-config --libs $(LIBRARIES) 2>/dev/null) -lgif -lm -pthread
BASE_FLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DHMESH_VERSION='"$(VERSION)"' -I. \
              $(LIBRARY_CFLAGS)
TEST_FLAGS := -DHMESH_PROGRAM='"$(BUILD)/hmesh"'

find_files = $(sort $(shell find $(1) -name '$(2)' 2>/dev/null))
objects_of = $(1:%.c=$(BUILD)/%.o)
SOURCES := $(call find_files,data engine vm render app,*.c)
LIBRARY_OBJECTS := $(call objects_of,$(filter-out app/main.c,$(SOURCES)))
# Fuzzers and benchmarks are programs of their own.
TEST_SOURCES := $(filter-out tests/fuzz/% tests/bench/%,$(call find_files,tests,*.c))
FILES ?= $(call find_files,data engine vm render app tests,*.[ch])

BUNDLED_SET := $(BUILD)/wick.MB
NEED := packaging/install-dependencies
SUBMAKE := --no-print-directory $(if $(findstring jobserver,$(MAKEFLAGS)),,-j$(JOBS))

.PHONY: all run test sanitize lint format clean libraries run-tests lint-files
.DELETE_ON_ERROR:

all: $(BUILD)/hmesh

# The bundled set is built by a first link of the program that lacks it.
$(BUILD)/bootstrap: $(BUILD)/app/main.o $(LIBRARY_OBJECTS)
$(BUILD)/hmesh: $(BUILD)/app/main.o $(filter-out %/bundled_set.o,$(LIBRARY_OBJECTS)) $(BUILD)/bundle.o
$(BUILD)/bootstrap $(BUILD)/hmesh:
	@echo "  LINK $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARY_LIBS)

# Its folders are listed too, so that deleting a file counts as a change.
$(BUNDLED_SET): $(BUILD)/bootstrap $(shell find levels ! -name '* *')
	@echo "  BUILD $@"
	@$(BUILD)/bootstrap build levels --strict -o $@ >/dev/null

$(BUILD)/bundle.o: app/bundled_set.c $(BUNDLED_SET)
	@$(CC) $(BASE_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -DBUNDLED_SET_FILE='"$(BUNDLED_SET)"' \
	    -c -o $@ $<

$(BUILD)/tests/run: $(call objects_of,$(TEST_SOURCES)) $(LIBRARY_OBJECTS)
	@echo "  LINK $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARY_LIBS) $$(pkg-config --libs criterion)

$(BUILD)/tests/%.o: tests/%.c | libraries
	@mkdir -p $(@D)
	@echo "  CC $<"
	@$(CC) $(BASE_FLAGS) $(TEST_FLAGS) -Wall $(CPPFLAGS) $(CFLAGS) -O0 -MMD -MP -c -o $@ $<

$(BUILD)/%.o: %.c | libraries
	@mkdir -p $(@D)
	@echo "  CC $<"
	@$(CC) $(BASE_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

libraries:
	@$(NEED) --check build

# These install first and then start make again, so that it asks pkg-config afresh.
run:
	@$(NEED) build run
	@$(MAKE) $(SUBMAKE) all
	@if [ -n "$$DISPLAY$$WAYLAND_DISPLAY$$SDL_VIDEODRIVER" ] || [ "$$(uname)" = Darwin ]; then \
	    $(BUILD)/hmesh $(if $(FILE),"$(FILE)"); \
	else \
	    echo "No display (DISPLAY and WAYLAND_DISPLAY are unset): verifying the set instead."; \
	    $(BUILD)/hmesh verify $(if $(FILE),"$(FILE)"); \
	fi

test:
	@$(NEED) build run test
	@$(MAKE) $(SUBMAKE) run-tests

run-tests: $(BUILD)/hmesh $(BUILD)/tests/run
	$(BUILD)/tests/run --jobs $(JOBS) $(if $(ONLY),--filter '$(ONLY)')

sanitize:
	@$(MAKE) --no-print-directory test BUILD=$(BUILD)/sanitize \
	    CFLAGS='-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all'

lint:
	@$(NEED) build test lint
	@$(MAKE) $(SUBMAKE) -k lint-files

lint-files: $(patsubst %.c,$(BUILD)/lint/%.checked,$(filter %.c,$(FILES)))
	@clang-format --dry-run -Werror $(FILES)

$(BUILD)/lint/%.checked: %.c .clang-tidy
	@mkdir -p $(@D)
	@echo "  LINT $<"
	@$(CC) $(BASE_FLAGS) $(TEST_FLAGS) $(if $(filter tests/%,$<),-Wall -O0,$(WARNINGS) -O2) \
	    -Werror -MMD -MP -MT $@ -MF $(@:.checked=.d) -c -o /dev/null $<
	@clang-tidy --quiet $< -- $(BASE_FLAGS) $(TEST_FLAGS) -fno-caret-diagnostics
	@touch $@

format:
	@clang-format -i $(FILES)

clean:
	rm -rf $(BUILD)

-include $(wildcard packaging/*.mk tests/*/*.mk)
-include $(call find_files,$(addprefix $(BUILD)/,data engine vm render app tests lint),*.d)
