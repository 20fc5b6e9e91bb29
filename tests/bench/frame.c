// Plays a set's stored solutions in the real window, timing each key from when it enters the event
// queue until the display has its frame. Then it leaves the board alone and measures that.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "app/output.h"
#include "app/player_host.h"
#include "app/set_file.h"
#include "render/player/key_map.h"

enum {
    MOST_KEYS = 3000,
    SETTLING_TIME = 2000,
    STILL_TIME = 10000,
};

#define FRAME_LIMIT_MILLISECONDS 5.0
#define STILL_LIMIT_PERCENT 1.0

typedef LIST(double) Times;

static double milliseconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static SDL_Event press_of(uint8_t key) {
    SDL_Event press = {.key = {.type = SDL_KEYDOWN, .state = SDL_PRESSED}};
    for (SDL_Scancode place = 0; place < SDL_NUM_SCANCODES; place++) {
        const SDL_Keycode symbol = SDL_GetKeyFromScancode(place);
        if (game_key_of(&(Event){.key = symbol, .scancode = place}) == key) {
            press.key.keysym = (SDL_Keysym){.scancode = place, .sym = symbol};
            break;
        }
    }
    return press;
}

static void run_for(Window *window, Player *player, int milliseconds) {
    for (const int64_t end = clock_now() + milliseconds; clock_now() < end;) {
        const int left = (int)(end - clock_now());
        const int wait = player_update(player);
        const Event event = window_wait(window, wait < 0 || wait > left ? most_of(left, 0) : wait);
        player_handle(player, &event);
    }
}

// The processor's time is the figure to trust on a busy machine. It leaves the display's work out.
static void time_key(Window *window, Player *player, uint8_t key, Times *elapsed, Times *worked) {
    SDL_Event press = press_of(key);
    const double start = milliseconds_on(CLOCK_MONOTONIC);
    const double work_start = milliseconds_on(CLOCK_THREAD_CPUTIME_ID);
    SDL_PushEvent(&press);
    for (Event event = {0}; event.kind != EVENT_KEY;) {
        event = window_wait(window, WAIT_FOREVER);
        player_handle(player, &event);
    }
    player_update(player);
    LIST_ADD(*elapsed, milliseconds_on(CLOCK_MONOTONIC) - start);
    LIST_ADD(*worked, milliseconds_on(CLOCK_THREAD_CPUTIME_ID) - work_start);
}

static int compare_times(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

// Frees the times, and returns the 99th percentile.
static double summarise(const char *name, Times *times) {
    qsort(times->items, times->count, sizeof *times->items, compare_times);
    const double nearly_worst = times->items[times->count * 99 / 100];
    printf("%s, %zu keys: median %.2f ms, 99th percentile %.2f ms, worst %.2f ms\n", name,
           times->count, times->items[times->count / 2], nearly_worst,
           times->items[times->count - 1]);
    free(times->items);
    return nearly_worst;
}

static bool measure_keys(Window *window, Player *player, const MbSet *set) {
    Times times = {0};
    Times worked = {0};
    for (size_t level = 0; level < set->level_count && times.count < MOST_KEYS; level++) {
        const MbSolution *solution = mb_find_solution(set, &set->levels[level]);
        player_enter_level(player, level);
        run_for(window, player, 100);
        for (size_t i = 0; solution && i < solution->keys.size; i++) {
            time_key(window, player, solution->keys.data[i], &times, &worked);
        }
    }
    if (!times.count) {
        print_message("the set has no solutions to play");
        return false;
    }
    const double nearly_worst = summarise("key to frame", &times);
    summarise("of which processor time", &worked);
    return nearly_worst < FRAME_LIMIT_MILLISECONDS;
}

static bool measure_stillness(Window *window, Player *player) {
    player_enter_level(player, 0);
    run_for(window, player, SETTLING_TIME);
    const double before = milliseconds_on(CLOCK_PROCESS_CPUTIME_ID);
    const double own_before = milliseconds_on(CLOCK_THREAD_CPUTIME_ID);
    run_for(window, player, STILL_TIME);
    const double percent = (milliseconds_on(CLOCK_PROCESS_CPUTIME_ID) - before) * 100 / STILL_TIME;
    const double own = (milliseconds_on(CLOCK_THREAD_CPUTIME_ID) - own_before) * 100 / STILL_TIME;
    printf("still board: %.2f%% of a core, of which %.2f%% in the window and its animations\n",
           percent, own);
    return percent < STILL_LIMIT_PERCENT;
}

int main(int argc, char **argv) {
    MbSet set;
    Report report = {0};
    if (argc != 2 || !set_file_open(&set, argv[1])) {
        return STATUS_BAD_INPUT;
    }
    Window *window = window_open(&report);
    if (!window) {
        return print_report(argv[1], &report);
    }
    const Painter painter = window_painter(window);
    printf("window of %d by %d pixels\n", painter.canvas.image.width, painter.canvas.image.height);
    Mixer *mixer = mixer_open(&report);
    Host host = {progress_open(&set, &report), argv[1]};
    Player *player = player_create(window, mixer, &set, "Benchmark", player_host(&host));
    const bool is_quick = measure_keys(window, player, &set);
    const bool is_idle = measure_stillness(window, player);
    player_free(player);
    progress_close(host.progress, &report);
    mixer_close(mixer);
    window_close(window);
    mb_free(&set);
    return is_quick && is_idle ? STATUS_OK : STATUS_FAILED;
}
