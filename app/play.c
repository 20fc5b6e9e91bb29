#include "app/play.h"

#include <stdlib.h>
#include <string.h>

#include "app/format.h"
#include "app/links.h"
#include "app/output.h"
#include "app/player_host.h"
#include "app/progress/sound.h"
#include "app/set_file.h"
#include "app/view.h"
#include "data/file.h"
#include "render/player/dialog.h"

// A file that the window can show: a set, or else an input for the viewers.
typedef struct {
    char *path; // NULL for the bundled set
    bool is_set;
    MbSet set;
    Input input;
    PlayOptions options;
} Opened;

typedef struct {
    Window *window;
    Mixer *mixer; // opened for the first set
    SoundSettings first_sound;
    int status;
} Session;

static void opened_free(Opened *opened) {
    if (opened->is_set) {
        mb_free(&opened->set);
    } else {
        input_close(&opened->input);
    }
    free(opened->path);
    free(opened);
}

static bool has_levels(const MbSet *set, Report *report) {
    return set->level_count > 0 || report_error(report, "the set has no levels to play");
}

static bool read_anything(Opened *opened, Report *report) {
    if (!opened->path) {
        return opened->is_set = set_file_read(&opened->set, NULL, report);
    }
    if (!input_open(&opened->input, opened->path, report)) {
        opened->input = (Input){0};
        return false;
    }
    if (opened->input.format != &hero_mesh_format) {
        return true;
    }
    opened->is_set = mb_read(&opened->set, input_bytes(&opened->input), report);
    input_close(&opened->input);
    opened->input = (Input){0};
    return opened->is_set;
}

// NULL on failure.
static Opened *open_anything(const char *path, Report *report) {
    Opened *opened = allocate(1, sizeof *opened);
    opened->path = path ? copy_string(path) : NULL;
    opened->options.level = LEVEL_LAST_PLAYED;
    if (!read_anything(opened, report) || (opened->is_set && !has_levels(&opened->set, report))) {
        opened_free(opened);
        return NULL;
    }
    return opened;
}

// What the window calls a set, for free().
static char *shown_name(const char *path) {
    Buffer name = {0};
    text_add_printable(&name, bytes_of_string(path ? path_name(path) : "Bundled levels"),
                       PRINTABLE_LINE);
    if (path && path_has_extension(path, ".MB") && name.size > strlen(".MB")) {
        buffer_truncate(&name, name.size - strlen(".MB"));
    }
    return buffer_take_string(&name);
}

static void tell_of_failure(Player *player, const char *title, const char *path, Report *report) {
    char *text = format_string("%s: %s", path_name(set_file_name(path)), report->error);
    player_show_message(player, title, text);
    free(text);
}

// Returns the file that the player asked for, or tells it why not and returns NULL.
static Opened *open_requested(Player *player, const Opened *current, PlayerRequest request) {
    Report report = {0};
    const bool is_link = request.kind == REQUEST_LINK;
    char *path =
        is_link ? find_linked_set(current->path, request.name, &report) : copy_string(request.name);
    Opened *next = path ? open_anything(path, &report) : NULL;
    if (next && is_link && !next->is_set) {
        report_set_error(&report, "this is %s %s, not a puzzle set",
                         format_article(next->input.format), next->input.format->name);
        opened_free(next);
        next = NULL;
    }
    if (next && is_link) {
        next->options.level = 0;
    } else if (!next) {
        tell_of_failure(player, is_link ? "Cannot open the next set" : "Cannot open that file",
                        path ? path : current->path, &report);
    }
    print_report(path ? path : set_file_name(current->path), &report);
    free(path);
    return next;
}

static void start_playing(Player *player, const Host *host, PlayOptions options) {
    if (options.level == LEVEL_LAST_PLAYED) {
        player_resume_level(player, progress_current_level(host->progress));
    } else {
        player_enter_level(player, options.level);
    }
    if (options.watch_solution) {
        player_watch_stored_solution(player);
    }
}

static bool can_open(const char *path, Report *report) {
    Opened *opened = open_anything(path, report);
    if (!opened) {
        return false;
    }
    const bool can_show = opened->is_set || can_view_input(&opened->input, report);
    opened_free(opened);
    return can_show;
}

// Another file may be dropped on the message.
static Event check_drop(Window *window, Event event) {
    while (event.kind == EVENT_DROP) {
        Report report = {0};
        if (can_open(event.text, &report)) {
            return event;
        }
        char *text = format_string("%s: %s", path_name(event.text), report.error);
        print_report(event.text, &report);
        event = show_message_alone(window, "Cannot open that file", text);
        free(text);
    }
    // The viewer's picture is lost.
    return event.kind == EVENT_QUIT ? event : (Event){.kind = EVENT_RESIZE, .at = event.at};
}

ViewerHost viewer_host(Window *window) {
    return (ViewerHost){window, true, check_drop};
}

// Shows a file that was dropped on the player, to which Escape goes back. Frees it.
static PlayerRequest view_over_player(Window *window, Player *player, Opened *opened) {
    Report report = {0};
    Event ending = {0};
    if (!view_input(viewer_inner_host(viewer_host(window)), &opened->input, &ending, &report)) {
        tell_of_failure(player, "Cannot open that file", opened->path, &report);
    }
    print_report(opened->path, &report);
    opened_free(opened);
    return ending.kind == EVENT_QUIT   ? (PlayerRequest){REQUEST_QUIT, NULL}
           : ending.kind == EVENT_DROP ? (PlayerRequest){REQUEST_OPEN, ending.text}
                                       : player_run(player);
}

// Returns the next set, or NULL when the user quits.
static Opened *play_until_another_set(Window *window, Player *player, const Opened *current) {
    for (PlayerRequest request = player_run(player); request.kind != REQUEST_QUIT;) {
        Opened *next = open_requested(player, current, request);
        if (next && next->is_set) {
            return next;
        }
        request = next ? view_over_player(window, player, next) : player_run(player);
    }
    return NULL;
}

static void start_sound(Session *session, bool mute, Report *report) {
    session->mixer = mixer_open(report);
    session->first_sound = sound_settings_load(report);
    session->first_sound.muted |= mute;
    mixer_set_volume(session->mixer, session->first_sound.volume);
    mixer_set_muted(session->mixer, session->first_sound.muted);
}

// Only a change is saved, so that --mute holds for one run.
static void finish_sound(const Session *session) {
    const SoundSettings sound = {mixer_volume(session->mixer), mixer_is_muted(session->mixer)};
    const SoundSettings first = session->first_sound;
    Report report = {0};
    if ((sound.volume != first.volume || sound.muted != first.muted) &&
        !sound_settings_save(sound, &report)) {
        print_message("warning: the volume is not saved: %s", report.error);
    }
    mixer_close(session->mixer);
}

// This and view_file return the next file to show, or NULL when the user has had enough.
static Opened *play_file(Session *session, const Opened *opened) {
    Report report = {0};
    Host host = {progress_open(&opened->set, &report), set_file_name(opened->path)};
    if (!session->mixer) {
        start_sound(session, opened->options.mute, &report);
    }
    print_report(host.file_name, &report);
    char *name = shown_name(opened->path);
    Player *player =
        player_create(session->window, session->mixer, &opened->set, name, player_host(&host));
    start_playing(player, &host, opened->options);
    Opened *next = play_until_another_set(session->window, player, opened);
    player_free(player);
    progress_close(host.progress, &report);
    print_report(host.file_name, &report);
    free(name);
    return next;
}

// NULL if it has gone bad since check_drop.
static Opened *open_checked(const char *path) {
    Report report = {0};
    Opened *opened = open_anything(path, &report);
    print_report(path, &report);
    return opened;
}

static Opened *view_file(Session *session, const Opened *opened) {
    Report report = {0};
    Event ending = {0};
    view_input(viewer_host(session->window), &opened->input, &ending, &report);
    session->status = print_report(opened->path, &report);
    return ending.kind == EVENT_DROP ? open_checked(ending.text) : NULL;
}

// Frees `opened`.
static int run_session(Window *window, Opened *opened) {
    Session session = {.window = window};
    while (opened) {
        Opened *next = opened->is_set ? play_file(&session, opened) : view_file(&session, opened);
        opened_free(opened);
        opened = next;
    }
    if (session.mixer) {
        finish_sound(&session);
    }
    return session.status;
}

static int run_in_new_window(Opened *opened) {
    Report report = {0};
    Window *window = window_open(&report);
    if (!window) {
        print_message("%s", report.error);
        opened_free(opened);
        return STATUS_BAD_INPUT;
    }
    const int status = run_session(window, opened);
    window_close(window);
    return status;
}

int open_in_window(const char *path) {
    Report report = {0};
    Opened *opened = open_anything(path, &report);
    print_report(set_file_name(path), &report);
    return opened ? run_in_new_window(opened) : STATUS_BAD_INPUT;
}

int go_on_in_window(Window *window, const char *path) {
    Opened *opened = open_checked(path);
    return opened ? run_session(window, opened) : STATUS_BAD_INPUT;
}

int play_set(MbSet *set, const char *path, PlayOptions options) {
    Report report = {0};
    if (!has_levels(set, &report)) {
        mb_free(set);
        return print_report(set_file_name(path), &report);
    }
    Opened *opened = allocate(1, sizeof *opened);
    *opened = (Opened){path ? copy_string(path) : NULL, true, *set, .options = options};
    return run_in_new_window(opened);
}
