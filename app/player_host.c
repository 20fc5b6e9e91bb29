#include "app/player_host.h"

#include "app/output.h"

static bool host_best(void *host, size_t level, Bytes *keys) {
    return progress_best(((Host *)host)->progress, level, keys);
}

static Bytes host_moves(void *host, size_t level) {
    return progress_moves(((Host *)host)->progress, level);
}

static void host_save_moves(void *host, size_t level, Bytes keys, Report *report) {
    progress_save_moves(((Host *)host)->progress, level, keys, report);
}

static bool host_save_win(void *host, size_t level, Bytes keys, Report *report) {
    return progress_save_win(((Host *)host)->progress, level, keys, report);
}

static void host_warn(void *host, Report *report) {
    print_report(((Host *)host)->file_name, report);
}

PlayerHost player_host(Host *host) {
    return (PlayerHost){host, host_best, host_moves, host_save_moves, host_save_win, host_warn};
}
