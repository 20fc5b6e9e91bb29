#include "tests/support/window.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "data/file.h"
#include "render/window.h"

enum {
    PATIENCE = 60 * 1000,
    PAUSE_MICROSECONDS = 20 * 1000,
    // Where things are in the X Window Dump that the server keeps as its screen.
    DUMP_HEADER_SIZE_AT = 0,
    DUMP_COLOUR_COUNT_AT = 76,
    DUMP_COLOUR_SIZE = 12,
};

static pid_t server;
static pid_t program;
static const char *display;
static const char *window_id;
static Image screen;

static void stop(pid_t *process, int signal) {
    if (*process > 0) {
        kill(*process, signal);
        waitpid(*process, NULL, 0);
    }
    *process = 0;
}

// Before the scratch folder is removed.
static void stop_everything(void) {
    stop(&program, SIGKILL);
    stop(&server, SIGTERM);
    image_free(&screen);
}

// The child ends with the test, even if that crashes.
static pid_t spawn(const char *const *argv, const char *log, int last_signal) {
    const int log_file = open(scratch_path(log), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    const pid_t child = fork();
    cr_assert_geq(child, 0);
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, last_signal);
        dup2(log_file, STDERR_FILENO);
        execvp(argv[0], (char *const *)argv);
        _exit(127);
    }
    close(log_file);
    return child;
}

void start_display(void) {
    if (server) {
        return;
    }
    int ends[2];
    cr_assert_eq(pipe(ends), 0);
    server = spawn((const char *[]){"Xvfb", "-displayfd", formatted("%d", ends[1]), "-screen", "0",
                                    formatted("%dx%dx24", TEST_SCREEN_WIDTH, TEST_SCREEN_HEIGHT),
                                    "-fbdir", scratch_path(""), "-nolisten", "tcp", "-noreset",
                                    "-nocursor", "-extension", "GLX", NULL},
                   ".server", SIGTERM);
    atexit(stop_everything);
    close(ends[1]);
    FILE *answer = fdopen(ends[0], "r");
    char number[16] = "";
    cr_assert(answer && fgets(number, sizeof number, answer), "Xvfb did not start");
    fclose(answer);
    display = formatted(":%.*s", (int)strcspn(number, "\n"), number);
    setenv("DISPLAY", display, 1);
    setenv("SDL_VIDEODRIVER", "x11", 1);
    setenv("SDL_AUDIODRIVER", "dummy", 1);
    setenv("HMESH_SCALE", "1", 1);
    setenv("XDG_DATA_HOME", scratch_path("data"), 1);
    // SDL would otherwise reach for the desktop's message bus and input method.
    setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", 1);
    unsetenv("XMODIFIERS");
}

static const char *program_errors(void) {
    return (const char *)file_contents(scratch_path(".window")).data;
}

static const char *xdotool(const char *arguments) {
    const Outcome outcome = shell(formatted("DISPLAY=%s xdotool %s", display, arguments));
    return formatted("%.*s", (int)strcspn(outcome.out, "\n"), outcome.out);
}

// Returns false once it is time to give up.
static bool pause_until(int64_t deadline) {
    if (program && waitpid(program, NULL, WNOHANG) == program) {
        program = 0;
        cr_assert_fail("hmesh has stopped:\n%s", program_errors());
    }
    usleep(PAUSE_MICROSECONDS);
    return clock_now() < deadline;
}

void open_window_with(const char *const *argv) {
    start_display();
    cr_assert_eq(program, 0, "a window is open already");
    program = spawn(argv, ".window", SIGKILL);
    const int64_t deadline = clock_now() + PATIENCE;
    while (!*(window_id = xdotool("search --onlyvisible --name ' - hmesh$'"))) {
        cr_assert(pause_until(deadline), "no window appeared:\n%s", program_errors());
    }
    xdotool(formatted("windowfocus --sync %s mousemove 0 0", window_id));
}

const char *close_window(void) {
    press_keys("ctrl+q");
    const int64_t deadline = clock_now() + PATIENCE;
    int status = 0;
    while (waitpid(program, &status, WNOHANG) == 0) {
        cr_assert_lt(clock_now(), deadline, "Ctrl+Q did not close the window");
        usleep(PAUSE_MICROSECONDS);
    }
    program = 0;
    cr_assert(WIFEXITED(status) && WEXITSTATUS(status) == 0, "status %#x:\n%s", status,
              program_errors());
    return program_errors();
}

void kill_window(void) {
    stop(&program, SIGKILL);
}

int window_process(void) {
    return program;
}

// Any quicker, and SDL takes a key pressed twice for one that is held down.
void press_keys(const char *keys) {
    xdotool(formatted("key --delay 12 %s", keys));
}

void type_text(const char *text) {
    xdotool(formatted("type --delay 12 --file %s", scratch_file(".typed", bytes_of_string(text))));
}

void click_at(Point point, int button) {
    xdotool(formatted("mousemove %d %d click --delay 0 %d", point.x, point.y, button));
}

void drag_between(Point from, Point to) {
    xdotool(formatted("mousemove %d %d mousedown 1 mousemove %d %d mouseup 1", from.x, from.y, to.x,
                      to.y));
}

void resize_window(int width, int height) {
    xdotool(formatted("windowsize --sync %s %d %d", window_id, width, height));
}

const char *window_title(void) {
    return xdotool(formatted("getwindowname %s", window_id));
}

void wait_for_title_at(const char *wanted, const char *file, int line) {
    const int64_t deadline = clock_now() + PATIENCE;
    while (!strstr(window_title(), wanted)) {
        cr_assert(pause_until(deadline), "%s:%d: expected \"%s\" in the title \"%s\"", file, line,
                  wanted, window_title());
    }
}

static size_t big_u32(const uint8_t *bytes) {
    return (size_t)bytes[0] << 24 | (size_t)bytes[1] << 16 | (size_t)bytes[2] << 8 | bytes[3];
}

const Image *screen_picture(void) {
    Buffer dump = {0};
    Report report = {0};
    cr_assert(read_file(scratch_path("Xvfb_screen0"), &dump, &report), "%s", report.error);
    const size_t start = big_u32(dump.data + DUMP_HEADER_SIZE_AT) +
                         big_u32(dump.data + DUMP_COLOUR_COUNT_AT) * DUMP_COLOUR_SIZE;
    const size_t count = (size_t)TEST_SCREEN_WIDTH * TEST_SCREEN_HEIGHT;
    cr_assert_geq(dump.size, start + count * sizeof(Colour));
    image_free(&screen);
    screen = image_create(TEST_SCREEN_WIDTH, TEST_SCREEN_HEIGHT);
    memcpy(screen.pixels, dump.data + start, count * sizeof(Colour));
    for (size_t i = 0; i < count; i++) {
        screen.pixels[i] |= 0xFF000000U;
    }
    buffer_free(&dump);
    return &screen;
}

static Rect find_colour(Rect area, Colour colour) {
    const Image *picture = screen_picture();
    Rect found = {0};
    area = rect_intersection(area, WHOLE_SCREEN);
    for (int y = area.y; y < rect_bottom(area); y++) {
        const Colour *row = image_row(picture, y);
        for (int x = area.x; x < area.x + area.width; x++) {
            if (row[x] == colour) {
                found = rect_union(found, (Rect){x, y, 1, 1});
            }
        }
    }
    return found;
}

Rect wait_for_colour_at(Rect area, Colour colour, bool present, const char *file, int line) {
    const int64_t deadline = clock_now() + PATIENCE;
    while (rect_is_empty(find_colour(area, colour)) == present) {
        cr_assert(pause_until(deadline), "%s:%d: the colour %08X is %s", file, line, colour,
                  present ? "not there" : "still there");
    }
    // A look may catch a frame half drawn, so wait for two that agree.
    Rect found = find_colour(area, colour);
    for (Rect before = {-1}; memcmp(&before, &found, sizeof found) != 0 && pause_until(deadline);) {
        before = found;
        found = find_colour(area, colour);
    }
    return found;
}
