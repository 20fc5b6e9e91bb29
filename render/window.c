#include "render/window.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "render/pads.h"

// In points.
enum {
    FIRST_WIDTH = 1272,
    FIRST_HEIGHT = 760,
    LEAST_WIDTH = 600,
    LEAST_HEIGHT = 420,
};

#define ORDINARY_DPI 96.0F
#define LEAST_SCALE 0.5F
#define MOST_SCALE 4.0F

struct Window {
    SDL_Window *handle;
    Fonts *fonts;
    Image picture;
    float zoom;    // asked of us by the user or the desktop
    float density; // pixels to one of the window system's own units
    bool knows_frame;
    Point pointer;
    Pads pads;
    Buffer title;
    Buffer event_text;
};

int64_t clock_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static bool driver_is(const char *name) {
    return strcmp(SDL_GetCurrentVideoDriver(), name) == 0;
}

// X11 counts in pixels and leaves scaling to programs; the other systems tell us by the density.
static float wanted_zoom(void) {
    const char *setting = getenv("HMESH_SCALE");
    if (!setting && driver_is("x11")) {
        setting = getenv("GDK_SCALE");
    }
    float zoom = setting ? strtof(setting, NULL) : 0;
    float dpi;
    if (!(zoom > 0) && driver_is("x11") && SDL_GetDisplayDPI(0, NULL, &dpi, NULL) == 0) {
        zoom = fmaxf(floorf(dpi / ORDINARY_DPI * 2) / 2, 1);
    }
    return zoom > 0 ? fminf(fmaxf(zoom, LEAST_SCALE), MOST_SCALE) : 1;
}

// Without any of these, SDL's search for a display only makes libwayland print a complaint.
static bool may_have_display(void) {
#ifdef __linux__
    return getenv("DISPLAY") || getenv("WAYLAND_DISPLAY") || getenv("SDL_VIDEODRIVER");
#else
    return true;
#endif
}

static bool start_video(Report *report) {
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    const char *asked = getenv("SDL_VIDEODRIVER");
    const bool started = may_have_display() && SDL_InitSubSystem(SDL_INIT_VIDEO) == 0;
    // With no display SDL falls back on drivers that show nothing, and the program would hang.
    if (!started || (!(asked && *asked) && (driver_is("offscreen") || driver_is("dummy")))) {
        const char *display = getenv("DISPLAY");
        if (display && *display) {
            report_set_error(report, "cannot open a window: display \"%s\" does not answer",
                             display);
        } else {
            report_set_error(report, "cannot open a window: there is no display (DISPLAY is not "
                                     "set). Only play and view need one");
        }
        SDL_Quit();
        return false;
    }
    if (driver_is("x11")) {
        // Shared memory updates just the pixels that changed, where OpenGL sends them all.
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    return true;
}

static void limit_shrinking(SDL_Window *handle, float zoom, int width, int height) {
    SDL_SetWindowMinimumSize(handle, least_of((int)(LEAST_WIDTH * zoom), width),
                             least_of((int)(LEAST_HEIGHT * zoom), height));
}

static SDL_Window *create_handle(float zoom) {
    SDL_Rect room = {0, 0, INT16_MAX, INT16_MAX};
    SDL_GetDisplayUsableBounds(0, &room);
    const int width = least_of((int)(FIRST_WIDTH * zoom), room.w);
    const int height = least_of((int)(FIRST_HEIGHT * zoom), room.h);
    SDL_Window *handle =
        SDL_CreateWindow("hmesh", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width, height,
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (handle) {
        limit_shrinking(handle, zoom, width, height);
    }
    return handle;
}

// The size of the title bar and borders is known only some time after the window has opened.
// Returns false until then.
static bool make_room_for_frame(const Window *window) {
    int top, left, bottom, right;
    int width, height;
    SDL_Rect room;
    if (SDL_GetWindowBordersSize(window->handle, &top, &left, &bottom, &right) != 0 || !top ||
        SDL_GetDisplayUsableBounds(SDL_GetWindowDisplayIndex(window->handle), &room) != 0) {
        return false;
    }
    SDL_GetWindowSize(window->handle, &width, &height);
    const Rect inside = {room.x + left, room.y + top, room.w - left - right, room.h - top - bottom};
    if (width > inside.width || height > inside.height) {
        const Rect place =
            rect_centred(inside, least_of(width, inside.width), least_of(height, inside.height));
        limit_shrinking(window->handle, window->zoom, place.width, place.height);
        SDL_SetWindowSize(window->handle, place.width, place.height);
        SDL_SetWindowPosition(window->handle, place.x, place.y);
    }
    return true;
}

// Returns whether the picture had to be made anew.
static bool fit_picture(Window *window) {
    const SDL_Surface *surface = SDL_GetWindowSurface(window->handle);
    if (!surface || (surface->w == window->picture.width && surface->h == window->picture.height)) {
        return false;
    }
    int width;
    SDL_GetWindowSize(window->handle, &width, NULL);
    window->density = (float)surface->w / (float)most_of(width, 1);
    image_free(&window->picture);
    window->picture = image_create(surface->w, surface->h);
    const Canvas canvas = canvas_of(&window->picture);
    canvas_fill(&canvas, canvas.clip, THEME_BACKDROP);
    return true;
}

Window *window_open(Report *report) {
    if (!start_video(report)) {
        return NULL;
    }
    Window *window = allocate(1, sizeof *window);
    window->pointer = NO_POINTER;
    window->zoom = wanted_zoom();
    window->fonts = fonts_open(report);
    window->handle = window->fonts ? create_handle(window->zoom) : NULL;
    if (!window->handle || !fit_picture(window)) {
        report_set_error(report, "cannot open a window: %s", SDL_GetError());
        window_close(window);
        return NULL;
    }
    pads_start();
    return window;
}

void window_close(Window *window) {
    if (!window) {
        return;
    }
    pads_close(&window->pads);
    fonts_close(window->fonts);
    // The rest is left to the end of the process. SDL wakes itself through a second X connection,
    // and if a busy server gets to such a message after the window has gone, Xlib exits with 1.
    if (window->handle) {
        SDL_HideWindow(window->handle);
    }
    image_free(&window->picture);
    buffer_free(&window->title);
    buffer_free(&window->event_text);
    free(window);
}

void window_set_title(Window *window, const char *format, ...) {
    Buffer raw = {0};
    Buffer title = {0};
    va_list values;
    va_start(values, format);
    buffer_format_list(&raw, format, values);
    va_end(values);
    text_add_printable(&title, buffer_bytes(&raw), PRINTABLE_LINE);
    buffer_add_string(&title, " - hmesh");
    if (strcmp(buffer_string(&title), buffer_string(&window->title)) != 0) {
        SDL_SetWindowTitle(window->handle, buffer_string(&title));
    }
    buffer_free(&raw);
    buffer_free(&window->title);
    window->title = title;
}

Painter window_painter(Window *window) {
    return (Painter){canvas_of(&window->picture), window->fonts, window->zoom * window->density,
                     window->pointer};
}

// Returns the part of `area` that there was to copy.
static SDL_Rect copy_to_surface(const Image *picture, const SDL_Surface *surface, Rect area) {
    area = rect_intersection(area, (Rect){0, 0, least_of(surface->w, picture->width),
                                          least_of(surface->h, picture->height)});
    if (rect_is_empty(area)) {
        return (SDL_Rect){0};
    }
    uint8_t *target = (uint8_t *)surface->pixels + area.y * surface->pitch +
                      area.x * surface->format->BytesPerPixel;
    SDL_ConvertPixels(area.width, area.height, SDL_PIXELFORMAT_RGB888,
                      image_row(picture, area.y) + area.x, picture->width * (int)sizeof(Colour),
                      surface->format->format, target, surface->pitch);
    return (SDL_Rect){area.x, area.y, area.width, area.height};
}

void window_present_areas(Window *window, const Rect *areas, size_t count) {
    const SDL_Surface *surface = count ? SDL_GetWindowSurface(window->handle) : NULL;
    if (!surface) {
        return;
    }
    SDL_Rect *copied = allocate(count, sizeof *copied);
    for (size_t i = 0; i < count; i++) {
        copied[i] = copy_to_surface(&window->picture, surface, areas[i]);
    }
    SDL_UpdateWindowSurfaceRects(window->handle, copied, (int)count);
    free(copied);
}

void window_present(Window *window, Rect area) {
    window_present_areas(window, &area, 1);
}

void window_toggle_full_screen(const Window *window) {
    const bool is_full = SDL_GetWindowFlags(window->handle) & SDL_WINDOW_FULLSCREEN;
    SDL_SetWindowFullscreen(window->handle, is_full ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP);
}

static void set_modifiers(Event *event, unsigned modifiers) {
    event->control = modifiers & (KMOD_CTRL | KMOD_GUI);
    event->shift = modifiers & KMOD_SHIFT;
    event->alt = modifiers & KMOD_LALT;
    event->num_lock = modifiers & KMOD_NUM;
}

// SDL names the number pad's keys by their digits, whatever Num Lock says.
static SDL_Keycode meaning_of_key(SDL_Keycode key, const Event *event) {
    static const SDL_Keycode from_one[] = {SDLK_END,    SDLK_DOWN,   SDLK_PAGEDOWN, SDLK_LEFT,
                                           SDLK_CLEAR,  SDLK_RIGHT,  SDLK_HOME,     SDLK_UP,
                                           SDLK_PAGEUP, SDLK_INSERT, SDLK_DELETE};
    if (key >= SDLK_KP_1 && key <= SDLK_KP_PERIOD && !event_pad_gives_digits(event)) {
        return from_one[key - SDLK_KP_1];
    }
    return key == SDLK_KP_ENTER ? SDLK_RETURN : key;
}

static EventKind translate_key(const Window *window, const SDL_KeyboardEvent *raw, Event *event) {
    event->scancode = raw->keysym.scancode;
    event->repeat = raw->repeat;
    event->is_focused = SDL_GetWindowFlags(window->handle) & SDL_WINDOW_INPUT_FOCUS;
    set_modifiers(event, raw->keysym.mod);
    event->key = meaning_of_key(raw->keysym.sym, event);
    if (raw->type == SDL_KEYUP) {
        return EVENT_KEY_UP;
    }
    if (event->key == SDLK_F7 || (event->key == SDLK_RETURN && event->alt)) {
        if (!event->repeat) {
            window_toggle_full_screen(window);
        }
        return EVENT_NONE;
    }
    return event->key == SDLK_q && event->control ? EVENT_QUIT : EVENT_KEY;
}

static EventKind translate_change(Window *window, const SDL_WindowEvent *raw) {
    if (raw->event == SDL_WINDOWEVENT_LEAVE) {
        window->pointer = NO_POINTER;
        return SDL_GetMouseState(NULL, NULL) ? EVENT_NONE : EVENT_MOTION;
    }
    window->knows_frame = window->knows_frame || make_room_for_frame(window);
    if (fit_picture(window)) {
        return EVENT_RESIZE;
    }
    if (raw->event == SDL_WINDOWEVENT_EXPOSED || raw->event == SDL_WINDOWEVENT_SIZE_CHANGED) {
        window_present(window, canvas_of(&window->picture).clip);
    }
    return EVENT_NONE;
}

static void move_pointer(Window *window, int x, int y) {
    window->pointer = (Point){(int)((float)x * window->density), (int)((float)y * window->density)};
}

static void skip_to_last_motion(SDL_Event *raw) {
    SDL_Event next;
    while (SDL_PeepEvents(&next, 1, SDL_PEEKEVENT, SDL_KEYDOWN, SDL_MOUSEWHEEL) == 1 &&
           next.type == SDL_MOUSEMOTION) {
        SDL_PeepEvents(raw, 1, SDL_GETEVENT, SDL_MOUSEMOTION, SDL_MOUSEMOTION);
    }
}

static const char *keep_text(Window *window, const char *text) {
    buffer_truncate(&window->event_text, 0);
    buffer_add_string(&window->event_text, text);
    return buffer_string(&window->event_text);
}

static EventKind translate(Window *window, SDL_Event *raw, Event *event) {
    set_modifiers(event, SDL_GetModState());
    switch (raw->type) {
    case SDL_QUIT:
        return EVENT_QUIT;
    case SDL_WINDOWEVENT:
        return translate_change(window, &raw->window);
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        return translate_key(window, &raw->key, event);
    case SDL_TEXTINPUT:
        event->text = keep_text(window, raw->text.text);
        return EVENT_TEXT;
    case SDL_MOUSEMOTION:
        skip_to_last_motion(raw);
        move_pointer(window, raw->motion.x, raw->motion.y);
        return EVENT_MOTION;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        move_pointer(window, raw->button.x, raw->button.y);
        event->button = raw->button.button;
        event->clicks = raw->button.clicks;
        return raw->type == SDL_MOUSEBUTTONDOWN ? EVENT_PRESS : EVENT_RELEASE;
    case SDL_MOUSEWHEEL:
        event->wheel = raw->wheel.y;
        return event->wheel ? EVENT_WHEEL : EVENT_NONE;
    case SDL_DROPFILE:
        event->text = keep_text(window, raw->drop.file);
        SDL_free(raw->drop.file);
        return EVENT_DROP;
    case SDL_DROPTEXT:
        SDL_free(raw->drop.file);
        return EVENT_NONE;
    default:
        return pads_translate(&window->pads, raw, clock_now(), event) ? EVENT_PAD : EVENT_NONE;
    }
}

Event window_wait(Window *window, int milliseconds) {
    const int64_t deadline = milliseconds < 0 ? INT64_MAX : clock_now() + milliseconds;
    for (;;) {
        Event event = {0};
        SDL_Event raw;
        const int64_t left = deadline - clock_now();
        const int interval = pads_poll(&window->pads, clock_now());
        bool is_over;
        if (SDL_WaitEventTimeout(&raw, left < interval ? (left > 0 ? (int)left : 0) : interval)) {
            event.kind = translate(window, &raw, &event);
            is_over = event.kind != EVENT_NONE || raw.type == SDL_USEREVENT;
        } else {
            is_over = pads_repeat(&window->pads, clock_now(), &event) || clock_now() >= deadline;
        }
        if (is_over) {
            event.at = window->pointer;
            return event;
        }
    }
}

bool window_has_input(Window *window) {
    (void)window;
    SDL_PumpEvents();
    return SDL_HasEvent(SDL_KEYDOWN) || SDL_HasEvent(SDL_MOUSEBUTTONDOWN) ||
           SDL_HasEvent(SDL_MOUSEWHEEL);
}

void window_wake(Window *window) {
    (void)window;
    SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
}
