// Running hmesh in a real window, on an X server of the test's own. One window is open at a time,
// and everything is stopped when the test ends. Each wait fails the test after a generous limit.
#pragma once

#include "data/image.h"
#include "render/geometry.h"
#include "tests/support/support.h"

enum {
    TEST_SCREEN_WIDTH = 1272,
    TEST_SCREEN_HEIGHT = 760,
};

// Starts hmesh, with no sound device and XDG_DATA_HOME as run_program has it, and waits for its
// window, which fills the screen and has the focus.
#define open_window(...) open_window_with((const char *[]){HMESH_PROGRAM, __VA_ARGS__, NULL})
void open_window_with(const char *const *argv);
// Presses Ctrl+Q, checks that the exit status is 0, and returns standard error.
const char *close_window(void);
// As `kill -9`.
void kill_window(void);
int window_process(void);

// Starts the server alone and sets DISPLAY, for tests that call window_open themselves.
void start_display(void);

// xdotool's names, separated by spaces: "Right Right ctrl+z F1".
void press_keys(const char *keys);
void type_text(const char *text);
// Button 1 is left, 3 right, and 4 and 5 turn the wheel up and down.
void click_at(Point point, int button);
void drag_between(Point from, Point to);
void resize_window(int width, int height);

const char *window_title(void);
// Until the title contains `wanted`.
void wait_for_title_at(const char *wanted, const char *file, int line);
#define wait_for_title(wanted) wait_for_title_at(wanted, __FILE__, __LINE__)

// The screen as it is now, valid until the next call.
const Image *screen_picture(void);
// Until some pixel within `area` has this colour, or with `present` false until none has.
// Returns the rectangle around those that do.
Rect wait_for_colour_at(Rect area, Colour colour, bool present, const char *file, int line);
#define wait_for_colour(...) wait_for_colour_at(__VA_ARGS__, true, __FILE__, __LINE__)
#define wait_for_no_colour(...) wait_for_colour_at(__VA_ARGS__, false, __FILE__, __LINE__)
#define WHOLE_SCREEN ((Rect){0, 0, TEST_SCREEN_WIDTH, TEST_SCREEN_HEIGHT})
