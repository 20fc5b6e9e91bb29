#include "tests/language/language_support.h"

#include <stdlib.h>

#include "vm/opcodes.h"

#define NAME(text) \
    { (const uint8_t *)(text), sizeof(text) - 1 }

static Workshop the_workshop;

static void free_workshop(void) {
    vocabulary_free(&the_workshop.vocabulary);
    mb_free(&the_workshop.set);
}

Workshop *workshop(void) {
    static MbClass classes[] = {
        {.name = NAME("Box"), .id = 0},     {.name = NAME("Key"), .id = 1},
        {.name = NAME("Big box"), .id = 2}, {.name = NAME("Far"), .id = 300},
        {.name = NAME("Coal"), .id = 3},    {.name = NAME("Cart"), .id = 4},
    };
    static Bytes messages[] = {NAME("MSG_OLD"), NAME("")};
    static MbSound sounds[] = {{.id = 0, .name = NAME("Ding")}, {.id = 1, .name = NAME("BANG")}};
    if (!the_workshop.set.classes) {
        the_workshop.set = (MbSet){.classes = classes,
                                   .class_count = COUNT_OF(classes),
                                   .messages = messages,
                                   .message_count = COUNT_OF(messages),
                                   .sounds = sounds,
                                   .sound_count = COUNT_OF(sounds)};
        vocabulary_start(&the_workshop.vocabulary, &the_workshop.set);
        atexit(free_workshop);
    }
    return &the_workshop;
}

bool try_compile(const char *source) {
    Workshop *shop = workshop();
    shop->report = (Report){0};
    return compile_class(&shop->class, &shop->set.arena,
                         &(Source){"Box.hmc", bytes_of_string(source)}, &shop->vocabulary,
                         &shop->report);
}

const MbClass *compiled(const char *source) {
    cr_assert(try_compile(source), "%s", workshop()->report.error);
    return &workshop()->class;
}

static const char *kept(Buffer *text) {
    const char *copy = formatted("%s", buffer_string(text));
    buffer_free(text);
    return copy;
}

const char *listing(const MbSection *section, size_t start, size_t end) {
    Buffer text = {0};
    for (Instruction instruction; start < end; start += instruction.length) {
        cr_assert(decode_instruction(section, start, end, &instruction));
        const OpcodeInfo *info = &opcode_table[instruction.opcode];
        buffer_format(&text, "%s%s", text.size ? "; " : "", info->name);
        if (info->minor_kind != MINOR_FIXED && info->minor_kind != MINOR_UNUSED) {
            buffer_format(&text, " %u", instruction.minor);
        }
        for (size_t i = 1; i < instruction.length; i++) {
            buffer_format(&text, " %u", section->words[start + i]);
        }
    }
    return kept(&text);
}

static void write_alone(Buffer *out, MbClass class) {
    const MbSet set = {.classes = &class, .class_count = 1};
    Report report = {0};
    if (!mb_write(&set, out, &report)) {
        cr_assert_fail("%s", report.error);
    }
}

// Criterion's assertions are slow, so only a failure makes one.
void decompile_checked(Decompiled *decompiled, const MbClass *class, Vocabulary *vocabulary) {
    decompile_class(decompiled, class, vocabulary);
    const Source source = {"Decompiled.hmc", buffer_bytes(&decompiled->text)};
    MbClass copy = {.name = class->name,
                    .id = class->id,
                    .pictures = class->pictures,
                    .picture_count = class->picture_count};
    Arena arena = {0};
    Report report = {0};
    const size_t messages = vocabulary->new_messages.count;
    if (!compile_class(&copy, &arena, &source, vocabulary, &report)) {
        cr_assert_fail("%s", report.error);
    }
    Buffer before = {0};
    Buffer after = {0};
    write_alone(&before, *class);
    write_alone(&after, copy);
    if (decompiled->raw || before.size != after.size ||
        memcmp(before.data, after.data, before.size) != 0 ||
        vocabulary->new_messages.count != messages) {
        cr_assert_fail("no round trip for:\n%.3000s", buffer_string(&decompiled->text));
    }
    buffer_free(&before);
    buffer_free(&after);
    arena_free(&arena);
}

const char *source_of(const MbClass *class) {
    Decompiled decompiled;
    decompile_checked(&decompiled, class, &workshop()->vocabulary);
    const char *text = kept(&decompiled.text);
    decompiled_free(&decompiled);
    return text;
}

const char *repeated(const char *text, size_t count) {
    Buffer all = {0};
    while (count--) {
        buffer_add_string(&all, text);
    }
    return kept(&all);
}
