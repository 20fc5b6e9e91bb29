#include "data/source/unpacker.h"

#include "data/mb/quoted_text.h"

void note_exact_bytes(Unpacker *unpacker, Bytes bytes, const char *start_format, ...) {
    va_list values;
    va_start(values, start_format);
    buffer_format_list(&unpacker->exact, start_format, values);
    va_end(values);
    buffer_add_u8(&unpacker->exact, ' ');
    quoted_bytes_write(&unpacker->exact, bytes);
    buffer_add_u8(&unpacker->exact, '\n');
}

void write_section(Buffer *out, const char *heading, const Buffer *lines) {
    if (lines->size) {
        buffer_format(out, "%s[%s]\n", out->size ? "\n" : "", heading);
        buffer_add_bytes(out, buffer_bytes(lines));
    }
}
