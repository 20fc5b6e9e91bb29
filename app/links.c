#include "app/links.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "data/file.h"
#include "data/text.h"

static const char *without_folders(const char *name) {
    for (const char *rest = name; *rest; rest++) {
        name = strchr("/\\:", *rest) ? rest + 1 : name;
    }
    return name;
}

// Names come from Windows-1252, whose capitals are nearly all in ASCII and Latin-1.
static uint32_t lower_case(uint32_t character) {
    const bool is_capital = (character >= 'A' && character <= 'Z') ||
                            (character >= 0xC0 && character <= 0xDE && character != 0xD7);
    return is_capital ? character + ('a' - 'A') : character;
}

// 0 if the entry is not the file wanted, and more the more exactly it is.
static int likeness(const char *entry, const char *wanted) {
    Bytes rest = bytes_of_string(entry);
    for (Bytes name = bytes_of_string(wanted); name.size;) {
        if (!rest.size || lower_case(utf8_next(&rest)) != lower_case(utf8_next(&name))) {
            return 0;
        }
    }
    return strcmp(entry, wanted) == 0 ? 3
           : !rest.size               ? 2
                                      : !strcasecmp((const char *)rest.data, ".MB");
}

static bool is_regular_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

char *find_linked_set(const char *from, const char *name, Report *report) {
    const char *wanted = without_folders(name);
    char *folder = from ? path_folder(from) : NULL;
    char *found = NULL;
    Names names = {0};
    if (folder && *wanted) {
        list_folder(folder, &names, report);
    }
    int best = 0;
    for (size_t i = 0; i < names.count; i++) {
        char *path = format_string("%s/%s", folder, names.items[i]);
        if (likeness(names.items[i], wanted) > best && is_regular_file(path)) {
            best = likeness(names.items[i], wanted);
            free(found);
            found = path;
        } else {
            free(path);
        }
    }
    if (!found) {
        report_set_error(report, "this set goes on in \"%s\", but there is no such file beside it",
                         wanted);
    }
    names_free(&names);
    free(folder);
    return found;
}
