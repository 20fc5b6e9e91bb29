#include "vm/debugger/frames.h"

#include <stdio.h>

#include "data/keys.h"
#include "vm/debugger/values.h"
#include "vm/disassembler.h"

void gather_frames(Frames *frames, const Machine *machine) {
    const Moment *moment = &machine->moment;
    const Push *push = machine->world->turn.push;
    frames->count = 0;
    if (moment->object) {
        LIST_ADD(*frames, (Frame){FRAME_ENGINE, machine->depth, .self = moment->object});
    }
    for (size_t depth = machine->depth; depth > 0; depth--) {
        const Call *call = &machine->calls[depth];
        for (; push && push->activation == call->activation; push = push->outer) {
            LIST_ADD(*frames, (Frame){FRAME_PUSH, depth, .push = push, .self = push->mover});
        }
        const bool shared = call[-1].activation == call->activation;
        LIST_ADD(*frames, (Frame){shared ? FRAME_SUBROUTINE : FRAME_HANDLER, depth, call,
                                  .self = call->activation->self});
    }
    LIST_ADD(*frames, (Frame){.kind = FRAME_TURN});
}

Label address_label(CodePlace place) {
    Label label;
    snprintf(label.text, sizeof label.text, "%s%u", place.in_subroutines ? "s" : "", place.address);
    return label;
}

void describe_place(Buffer *out, const ClassSource *source, CodePlace place) {
    const size_t line = line_of_place(source, place);
    buffer_format(out, "%s:", label_of_class(source->class).text);
    if (line) {
        buffer_format(out, "%zu", line);
    } else {
        buffer_format(out, "*%s", address_label(place).text);
    }
}

void describe_routine(Buffer *out, const ClassSource *source, CodePlace place) {
    const NamedAddress *subroutine = subroutine_around(source, place.address);
    if (place.in_subroutines && subroutine) {
        buffer_format(out, ".%s", subroutine->name);
    }
    for (MbBlock block = {0};
         !place.in_subroutines && mb_next_block(source->class->source, &block);) {
        if (place.address >= block.start && place.address < block.end) {
            buffer_format(out, ".%s", mb_message_label(source->set, block.message).text);
        }
    }
}

void describe_line(Buffer *out, const ClassSource *source, size_t line) {
    if (line > 0 && line <= source->lines.count) {
        buffer_format(out, "%zu\t", line);
        buffer_add_bytes(out, source->lines.items[line - 1]);
        buffer_add_u8(out, '\n');
    }
}

void describe_instruction(Buffer *out, const Program *program, const Class *class,
                          CodePlace place) {
    const MbSection *section = section_of(class, place);
    Instruction instruction;
    if (decode_instruction(section, place.address, section->word_count, &instruction)) {
        disassemble_instruction(out, program->set, class->source, section, &instruction);
    } else {
        buffer_add_string(out, "(cut short)");
    }
}

static void describe_call(Buffer *out, Sources *sources, const World *world, const Frame *frame) {
    const Activation *activation = frame->call->activation;
    const ClassSource *source = source_of_class(sources, frame->self->class);
    if (frame->kind == FRAME_SUBROUTINE) {
        const NamedAddress *subroutine = subroutine_around(source, frame->call->place.address);
        describe_object(out, frame->self);
        buffer_format(out, ".%s", subroutine ? subroutine->name : "(subroutine)");
    } else {
        const KeptValue values[] = {keep_value(world, activation->from),
                                    keep_value(world, activation->arguments[0]),
                                    keep_value(world, activation->arguments[1])};
        describe_delivery(out, world, name_of_object(frame->self), activation->handler->message,
                          values);
    }
    buffer_add_string(out, " at ");
    describe_place(out, source, frame->call->place);
}

static void describe_push(Buffer *out, const Push *push) {
    buffer_add_string(out, "push of ");
    describe_object(out, push->mover);
    buffer_format(out, " %s, caused by ", compass_word(push->direction));
    describe_object(out, push->cause);
}

static void describe_destruction(Buffer *out, const Machine *machine) {
    const Push *push = machine->world->turn.push;
    describe_value(out, machine->world, machine->moment.cause, SENSE_NUMBER);
    buffer_add_string(out, " destroys ");
    describe_object(out, machine->moment.object);
    // With no code between the push and here, only sharpness can be the reason.
    if (push && push->activation == innermost_call(machine)->activation) {
        buffer_add_string(out, " with a sharp edge");
    }
}

static void describe_engine_step(Buffer *out, const Machine *machine) {
    const Moment *moment = &machine->moment;
    const Object *object = moment->object;
    if (moment->kind == MOMENT_DESTRUCTION) {
        describe_destruction(out, machine);
        return;
    }
    describe_object(out, object);
    if (moment->kind == MOMENT_MOVE) {
        buffer_format(out, " moves from %u,%u to %u,%u", object->x, object->y, moment->x,
                      moment->y);
    } else if (moment->kind == MOMENT_REMOVAL) {
        buffer_format(out, " is removed from %u,%u", object->x, object->y);
    } else {
        buffer_format(out, ".%s has returned ",
                      mb_message_label(machine->world->program->set, moment->message).text);
        describe_value(out, machine->world, moment->value, SENSE_NUMBER);
    }
}

static void describe_turn(Buffer *out, const Machine *machine) {
    static const char *const phases[] = {
        [PHASE_IDLE] = "about to begin",           [PHASE_INIT] = "sending INIT",
        [PHASE_POSTINIT] = "sending POSTINIT",     [PHASE_INPUT] = "sending KEY",
        [PHASE_BEGIN_TURN] = "sending BEGIN_TURN", [PHASE_SCAN] = "scanning the board",
        [PHASE_END_TURN] = "sending END_TURN",
    };
    const size_t number = machine->position.turn;
    const Turn *turn = &machine->world->turn;
    if (machine->moment.kind == MOMENT_BETWEEN_TURNS && machine_is_at_end(machine)) {
        buffer_format(out, "the end, after move %zu", number - 1);
        return;
    }
    if (number) {
        buffer_format(out, "move %zu (%s)", number,
                      key_label(machine->timeline->keys.data[number - 1]).text);
    } else {
        buffer_add_string(out, "the level's start");
    }
    buffer_format(out, ", %s", phases[turn->phase]);
    if (turn->phase == PHASE_SCAN || turn->phase == PHASE_END_TURN) {
        buffer_format(out, " in pass %u", turn->pass_count);
    }
}

void describe_frame(Buffer *out, Sources *sources, const Machine *machine, const Frame *frame) {
    switch (frame->kind) {
    case FRAME_ENGINE:
        describe_engine_step(out, machine);
        break;
    case FRAME_HANDLER:
    case FRAME_SUBROUTINE:
        describe_call(out, sources, machine->world, frame);
        break;
    case FRAME_PUSH:
        describe_push(out, frame->push);
        break;
    case FRAME_TURN:
        describe_turn(out, machine);
        break;
    }
}
