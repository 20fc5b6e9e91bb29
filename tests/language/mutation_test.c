// Damaged classes and damaged source, from fixed seeds. HMESH_MUTATIONS multiplies the rounds.
#include <stdlib.h>

#include "tests/language/language_support.h"
#include "vm/language/built_ins.h"

static const char *const seeds[] = {
    "var a, b\n"
    "array grid[2, 2]\n"
    "/// Counts.\n"
    "sub count { while a < 3 { a += 1; if a == b then break } }\n"
    "array list[2]\n"
    "sub fall open { grid[a, 1] += list[b] }\n"
    "sub last { if a { return } else if b { CallSub count } else { goto count } }\n"
    "on MSG_INIT { CallSub fall; PopUp(\"\\i{Box,0}%d\", a); comment exact \"odd\" }\n",

    "description \"\"\"\n[GAME]\nText.\n\"\"\"\n"
    "Height = 3\n"
    "var o, n\n"
    "on MSG_KEY {\n"
    "  top: ForEachObjAt(o, Xloc, Yloc) { ForEachObjAt(n, 0, 1, 2) { if o then continue } }\n"
    "  while n { while o { if not o.Class == Key then goto top } }\n"
    "  if Key == KEY_UP { Move(Self, DirN) } else if n { MovePlus(Self, DirS) } else { }\n"
    "}\n"
    "on MSG_OLD { if o { if n { n = 1 } else { n = 2 } } else { if n then return 4 } }\n",

    "var o\n"
    "on MSG_HIT {\n"
    "  o = Create(Key, XDir(Self, DirF), YDir(o, LastDir), -1, ~0x1234) * (2 + Bit3)\n"
    "  Broadcast(Box, MSG_OLD, SND_Ding, SND_POUR); Broadcast(o, MSG_KEY, ONCE, \"x\")\n"
    "  o.Height += ObjDir(Self, DirE).Climb or (Destroy(o)); PopupLoc(1, 2)\n"
    "  return SendMessage(Self, MSG_HIT, JumpTo(o, 1, 2)) < Level\n"
    "}\n",
};

static uint64_t random_state;

static size_t random_below(size_t limit) {
    random_state = random_state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(random_state >> 33) % limit;
}

static size_t rounds(size_t usual) {
    const char *factor = getenv("HMESH_MUTATIONS");
    return usual * (factor ? strtoul(factor, NULL, 10) : 1);
}

static uint16_t random_word(uint16_t old, size_t word_count) {
    static const Opcode controls[] = {OP_IF,   OP_ELSE, OP_GOTO,  OP_CALL,    OP_RETURN,
                                      OP_NEXT, OP_SELF, OP_ARRAY, OP_FOR_EACH};
    switch (random_below(7)) {
    case 0:
        return (uint16_t)random_below(UINT16_MAX + 1);
    case 1:
        return (uint16_t)random_below(word_count + 2);
    case 2:
        return (uint16_t)(old + random_below(9) - 4);
    case 3:
        return (uint16_t)((old & 0xFF) | (random_below(4) ? random_below(20) : 255) << 8);
    case 4:
        return instruction_word(controls[random_below(COUNT_OF(controls))],
                                (uint8_t)random_below(2));
    default:
        return instruction_word((Opcode)random_below(OP_UNKNOWN), (uint8_t)random_below(2));
    }
}

static void mutate_field(MbNameField *field) {
    static const MbNameField names[] = {
        {"if"},     {"L1"},       {"L2"},   {""},     {"a b"},   {"1st"},      {"Height"},
        {"height"}, {"Box"},      {"Self"}, {"Key"},  {"MSG_X"}, {"abcdefgh"}, {"a"},
        {"at2"},    {"SND_Ding"}, {"MSG"},  {"junk"}, {"open"},  {"words"},    {"MSG\xE9x"},
    };
    if (random_below(4)) {
        *field = names[random_below(COUNT_OF(names))];
    } else {
        field->bytes[random_below(MB_NAME_FIELD_SIZE)] = (uint8_t)random_below(256);
    }
}

// Leaves alone the lengths, which mb_read depends on.
static void mutate_code(MbClass *class, bool in_messages) {
    MbSection *section = in_messages ? &class->messages : &class->subroutines;
    const size_t address = random_below(section->word_count);
    bool is_length = in_messages ? address + 2 >= section->word_count : address == 0;
    for (MbBlock block = {0}; in_messages && mb_next_block(class, &block);) {
        is_length |= address == block.start - 1;
    }
    if (!is_length) {
        section->words[address] = random_word(section->words[address], section->word_count);
    }
}

static void mutate_class(MbClass *class) {
    const bool in_messages = random_below(2);
    MbSection *section = in_messages ? &class->messages : &class->subroutines;
    MbLabel *label =
        section->label_count ? &section->labels[random_below(section->label_count)] : 0;
    const size_t choice = random_below(16);
    if (choice == 0) {
        ((uint8_t *)&class->attributes)[random_below(sizeof class->attributes)] =
            (uint8_t)random_below(256);
    } else if (choice == 1 && class->variable_count) {
        mutate_field(&class->variables[random_below(class->variable_count)]);
    } else if (choice == 2 && label) {
        mutate_field(&label->name);
    } else if (choice == 3 && label) {
        label->address = (uint16_t)random_below(section->word_count + 2);
    } else if (choice == 4 && label) {
        *label = section->labels[--section->label_count];
    } else if (choice == 5 && class->description.size) {
        ((uint8_t *)class->description.data)[random_below(class->description.size)] =
            (uint8_t)random_below(256);
        class->long_description_length = random_below(2);
    } else {
        mutate_code(class, in_messages);
    }
}

static void check_spans(const Decompiled *decompiled) {
    for (size_t i = 1; i < decompiled->spans.count; i++) {
        const LineSpan *span = &decompiled->spans.items[i];
        if (span->line < span[-1].line ||
            decompiled_span_at(decompiled, span->section, span->end - 1) != span) {
            cr_assert_fail("span %zu is out of order", i);
        }
    }
}

// Classes, messages and sounds whose names clash with the language's and with each other's.
static void start_awkward_vocabulary(Vocabulary *vocabulary) {
    static const char *const names[] = {
        "Self", "Height", "if",       "MSG_INIT", "o", "DirN",  "",       "Self",    "POUR", "1 \"",
        "Move", "Level",  "SND_POUR", "MSG_key",  "a", "Class", "KEY_UP", "MSG_OLD", "true", "grid",
    };
    MbClass classes[COUNT_OF(names)];
    MbSound sounds[COUNT_OF(names)];
    Bytes messages[COUNT_OF(names)];
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        messages[i] = bytes_of_string(names[random_below(COUNT_OF(names))]);
        classes[i] = (MbClass){.name = messages[i], .id = i};
        sounds[i] = (MbSound){.name = messages[i], .id = random_below(4)};
    }
    vocabulary_start(vocabulary, &(MbSet){.classes = classes,
                                          .class_count = COUNT_OF(names),
                                          .sounds = sounds,
                                          .sound_count = COUNT_OF(names),
                                          .messages = messages,
                                          .message_count = COUNT_OF(names)});
}

Test(language_mutation, any_class_comes_back_the_same) {
    size_t with_assembly = 0;
    const size_t count = rounds(3000);
    for (size_t round = 0; round < count; round++) {
        random_state = round;
        MbClass class = {0};
        Arena arena = {0};
        const Source source = {"Seed.hmc", bytes_of_string(seeds[round % COUNT_OF(seeds)])};
        if (!compile_class(&class, &arena, &source, &workshop()->vocabulary, &(Report){0})) {
            cr_assert_fail("seed %zu does not compile", round);
        }
        for (size_t left = (size_t)1 << random_below(9); left; left--) {
            mutate_class(&class);
        }
        Decompiled decompiled;
        Vocabulary awkward;
        start_awkward_vocabulary(&awkward);
        decompile_checked(&decompiled, &class, round % 2 ? &awkward : &workshop()->vocabulary);
        vocabulary_free(&awkward);
        check_spans(&decompiled);
        with_assembly += decompiled.assembly_lines > 0;
        decompiled_free(&decompiled);
        arena_free(&arena);
    }
    cr_assert(with_assembly > count / 2 && with_assembly < count, "%zu", with_assembly);
}

// Copies a few bytes of the source over others, or cuts them out.
static void mutate_source(Buffer *text) {
    const size_t size = 1 + random_below(8);
    uint8_t *to = text->data + random_below(text->size - size);
    if (random_below(2)) {
        memmove(to, text->data + random_below(text->size - size), size);
    } else {
        memmove(to, to + size, text->size - size - (size_t)(to - text->data));
        buffer_truncate(text, text->size - size);
    }
}

Test(language_mutation, damaged_source_compiles_or_gives_a_place) {
    size_t accepted = 0;
    for (size_t round = 0; round < rounds(3000); round++) {
        random_state = round;
        Buffer text = {0};
        buffer_add_string(&text, seeds[round % COUNT_OF(seeds)]);
        for (size_t left = 1 + random_below(2); left; left--) {
            mutate_source(&text);
        }
        const char *error = workshop()->report.error;
        if (try_compile(buffer_string(&text))) {
            Decompiled decompiled;
            decompile_checked(&decompiled, &workshop()->class, &workshop()->vocabulary);
            decompiled_free(&decompiled);
            accepted++;
        } else if (strncmp(error, "Box.hmc:", 8) != 0 || error[strlen(error) - 1] != '^') {
            cr_assert_fail("no place in: %s", error);
        }
        buffer_free(&text);
    }
    cr_assert_gt(accepted, 30);
}
