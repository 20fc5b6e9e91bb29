#include "app/format.h"

#include "data/file.h"

bool input_read(Input *input, const char *path, Report *report) {
    *input = (Input){.path = path};
    return read_file(path, &input->contents, report);
}
