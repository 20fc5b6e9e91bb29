#include "app/format.h"

#include <string.h>

#include "data/file.h"
#include "data/lookalikes.h"
#include "data/obscure/other_games.h"

static const Format *const formats[] = {
#define X(name) &name##_format,
    FORMATS(X)
#undef X
};

const char *format_article(const Format *format) {
    return strchr("AEIOU", format->name[0]) ? "an" : "a";
}

bool input_lacks(const Input *input, const char *what, Report *report) {
    return report_error(report, "this is %s %s, which has no %s", format_article(input->format),
                        input->format->name, what);
}

typedef bool FormatTest(const Format *format, const Input *input);

static bool has_its_extension(const Format *format, const Input *input) {
    return format->extension && path_has_extension(input->path, format->extension);
}

static bool recognises(const Format *format, const Input *input) {
    return format->recognise(input);
}

static bool resembles(const Format *format, const Input *input) {
    return format->resembles && format->resembles(input);
}

// The format that the extension suggests goes first, so that it wins a tie.
static bool find_format(Input *input, FormatTest *passes) {
    for (int suggested = 1; suggested >= 0; suggested--) {
        for (size_t i = 0; i < COUNT_OF(formats); i++) {
            if (has_its_extension(formats[i], input) == suggested && passes(formats[i], input)) {
                input->format = formats[i];
                return true;
            }
        }
    }
    return false;
}

// The file is at best a damaged one of its format, whose parser can say where it goes wrong.
static bool try_format(const Input *input, Report *report) {
    Report trial = {0};
    json_t *fields = json_object();
    const Format *format = input->format;
    const bool readable = format->describe(input, fields, &trial);
    json_decref(fields);
    return readable || report_error(report, "not a valid %s: %s", format->name, trial.error);
}

static bool decline(const char *kind, Report *report) {
    return report_error(report, "this is %s, which hmesh does not support", kind);
}

bool input_identify(Input *input, Report *report) {
    const Bytes bytes = input_bytes(input);
    const char *other_game = obscure_other_game(bytes);
    if (other_game) {
        return decline(other_game, report);
    }
    if (find_format(input, recognises)) {
        return true;
    }
    const char *lookalike = lookalike_kind(bytes);
    if (lookalike) {
        return report_error(report, "not a format that hmesh reads: this is %s", lookalike);
    }
    other_game = path_has_extension(input->path, ".lng") ? obscure_other_strings(bytes) : NULL;
    if (other_game) {
        return decline(other_game, report);
    }
    if (find_format(input, resembles) || find_format(input, has_its_extension)) {
        return try_format(input, report);
    }
    return report_error(report, "not a format that hmesh reads (Hero Mesh, HeroQuest, "
                                "Blades of Exile, ObsCure or Daggerfall)");
}

bool input_open(Input *input, const char *path, Report *report) {
    if (input_read(input, path, report) && input_identify(input, report)) {
        return true;
    }
    input_close(input);
    return false;
}

void input_close(Input *input) {
    buffer_free(&input->contents);
    *input = (Input){0};
}
