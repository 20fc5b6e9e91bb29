#include "data/daggerfall/codes.h"

#include "data/daggerfall/tables.h"
#include "data/document.h"
#include "data/reader.h"

enum {
    CODE_NEW_LINE = 0x00,
    CODE_SAME_LINE = 0x01,
    CODE_PICTURE = 0xF7,
    CODE_INPUT_FIELD = 0xF8,
    CODE_FONT = 0xF9,
    CODE_COLOUR = 0xFA,
    CODE_COLUMN = 0xFB,
    CODE_LEFT = 0xFC,
    CODE_CENTRE = 0xFD,

    FONT_LARGE = 1,
    FONT_TITLE = 2,
    FONT_SMALL = 3,

    SCREEN_WIDTH = 320,
    COLUMN_SCALE = 1000,
    LAST_COLUMN = 900,
};

typedef struct {
    RichText *out;
    Bytes rest;
    size_t line_start; // the line's first run
    bool centred;
} Decoder;

// 0 at the end, so that a code that is cut off does no harm.
static uint8_t take(Decoder *decoder) {
    if (decoder->rest.size == 0) {
        return 0;
    }
    decoder->rest.size--;
    return *decoder->rest.data++;
}

static void align_line(Decoder *decoder) {
    for (; decoder->line_start < decoder->out->runs.count; decoder->line_start++) {
        decoder->out->runs.items[decoder->line_start].style.alignment =
            decoder->centred ? ALIGN_CENTRE : ALIGN_LEFT;
    }
    decoder->centred = false;
}

static void end_line(Decoder *decoder) {
    rich_text_add_run(decoder->out, (Run){.kind = RUN_LINE_BREAK});
    align_line(decoder);
}

static void set_column(Decoder *decoder, unsigned pixels) {
    const unsigned column = pixels * COLUMN_SCALE / SCREEN_WIDTH;
    rich_text_add_run(decoder->out,
                      (Run){.kind = RUN_COLUMN,
                            .column = (uint16_t)(column < LAST_COLUMN ? column : LAST_COLUMN)});
}

static Face face_of(uint8_t font) {
    switch (font) {
    case FONT_LARGE:
        return FACE_BOLD;
    case FONT_TITLE:
        return FACE_HEADING;
    case FONT_SMALL:
        return FACE_SMALL;
    default:
        return FACE_BODY;
    }
}

// The game's palette is in another of its files, so an index only gets an ink of its own.
static Colour colour_of(uint8_t index) {
    static const Colour inks[] = {0xFFB3261E, 0xFF1F4FBF, 0xFF147A26, 0xFF8F249E,
                                  0xFF9A6400, 0xFF00757F, 0xFFB0306A};
    return index ? inks[index % COUNT_OF(inks)] : 0;
}

// The codes that both formats have. Returns false for any other.
static bool decode_shared_code(Decoder *decoder, uint8_t code) {
    if (code == CODE_FONT) {
        decoder->out->pen.face = face_of(take(decoder));
    } else if (code == CODE_COLOUR) {
        decoder->out->pen.colour = colour_of(take(decoder));
    } else if (code == '\r' || code == '\n') {
        if (code == '\r' && decoder->rest.size && decoder->rest.data[0] == '\n') {
            take(decoder);
        }
        end_line(decoder);
    } else {
        return false;
    }
    return true;
}

// Adds the byte just taken as a character, and with it the plain ones that follow.
static void add_characters(Decoder *decoder) {
    Bytes characters = {decoder->rest.data - 1, 1};
    while (decoder->rest.size && decoder->rest.data[0] >= ' ' &&
           decoder->rest.data[0] < CODE_END_OF_PAGE) {
        take(decoder);
        characters.size++;
    }
    document_add_characters(decoder->out, characters, ENCODING_WINDOWS_1252);
}

static void decode_record_code(Decoder *decoder, uint8_t code) {
    switch (code) {
    case CODE_CENTRE:
    case CODE_LEFT:
        decoder->centred = code == CODE_CENTRE;
        end_line(decoder);
        // Tools that follow the old description put a zero after the code.
        if (decoder->rest.size && decoder->rest.data[0] == CODE_NEW_LINE) {
            take(decoder);
        }
        break;
    case CODE_NEW_LINE:
        end_line(decoder);
        break;
    case CODE_COLUMN:
        set_column(decoder, take(decoder));
        break;
    case CODE_INPUT_FIELD:
        rich_text_add_string(decoder->out, "[________]");
        break;
    default:
        add_characters(decoder);
    }
}

static void add_picture_name(Decoder *decoder) {
    const Bytes name = bytes_before_zero(decoder->rest);
    rich_text_add_string(decoder->out, "[picture ");
    document_add_characters(decoder->out, name, ENCODING_WINDOWS_1252);
    rich_text_add_string(decoder->out, "]");
    decoder->rest = (Bytes){decoder->rest.data + name.size, decoder->rest.size - name.size};
    take(decoder);
}

static void decode_page_code(Decoder *decoder, uint8_t code) {
    switch (code) {
    case CODE_NEW_LINE:
        end_line(decoder);
        break;
    case CODE_SAME_LINE:
        break;
    case CODE_CENTRE:
        decoder->centred = true;
        break;
    case CODE_COLUMN: {
        const unsigned low = take(decoder);
        set_column(decoder, low | (unsigned)take(decoder) << 8);
        break;
    }
    case CODE_PICTURE:
        add_picture_name(decoder);
        break;
    default:
        add_characters(decoder);
    }
}

static void decode(RichText *out, Bytes bytes, void decode_code(Decoder *, uint8_t)) {
    Decoder decoder = {.out = out, .rest = bytes, .line_start = out->runs.count};
    while (decoder.rest.size) {
        const uint8_t code = take(&decoder);
        if (!decode_shared_code(&decoder, code)) {
            decode_code(&decoder, code);
        }
    }
    align_line(&decoder);
}

void daggerfall_decode_subrecord(RichText *out, Bytes subrecord) {
    decode(out, subrecord, decode_record_code);
}

void daggerfall_decode_page(RichText *out, Bytes page) {
    decode(out, page, decode_page_code);
    line_up_tables(out);
}
