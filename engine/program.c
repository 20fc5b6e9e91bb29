#include "engine/program.h"

#include <stdlib.h>

const Handler *class_handler(const Class *class, Value message) {
    if (message < MB_FIRST_USER_MESSAGE) {
        return class->built_in[message];
    }
    for (size_t low = 0, high = class->handler_count; low < high;) {
        const size_t middle = (low + high) / 2;
        const Handler *handler = &class->handlers[middle];
        if (handler->message == message) {
            return handler;
        }
        if (handler->message < message) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return NULL;
}

void program_start(Program *program, const MbSet *set) {
    *program = (Program){.set = set};
    for (size_t i = 0; i < set->class_count; i++) {
        if (set->classes[i].id + 2U > program->class_value_count) {
            program->class_value_count = set->classes[i].id + 2U;
        }
    }
    program->classes = arena_allocate(&program->arena, set->class_count, sizeof(Class));
    program->class_by_value =
        arena_allocate(&program->arena, program->class_value_count, sizeof(Class *));
    for (size_t i = 0; i < set->class_count; i++) {
        program->classes[i].source = &set->classes[i];
        program->classes[i].index = i;
        program->class_by_value[set->classes[i].id + 1] = &program->classes[i];
    }
}

void program_want_roster(Program *program, Value message) {
    for (size_t i = 0; i < program->roster_message_count; i++) {
        if (program->roster_messages[i] == message) {
            return;
        }
    }
    if (program->roster_message_count < MAX_MESSAGE_ROSTERS) {
        program->roster_messages[program->roster_message_count++] = message;
    }
}

static const Object *make_prototype(Program *program, const Class *class) {
    const MbAttributes *attributes = &class->source->attributes;
    Object *object =
        arena_allocate(&program->arena, 1, sizeof(Object) + class->variable_count * sizeof(Value));
    *object = (Object){
        .class = class,
        .flags = (attributes->flags & MB_CLASS_IS_PLAYER ? FLAG_PLAYER : 0U) |
                 (class->handler_count ? FLAG_HAS_BLOCKS : 0U),
        .class_value = class->source->id + 1U,
        .arrivals = mb_mask_from_rows(attributes->arrivals),
        .departures = mb_mask_from_rows(attributes->departures),
        .density = attributes->density,
        .volume = attributes->volume,
        .height = attributes->height,
        .climb = attributes->climb,
        .weight = attributes->weight,
        .strength = attributes->strength,
        .shape = attributes->shape & UINT8_MAX,
        .shovable = attributes->shovable & UINT8_MAX,
        .temperature = attributes->temperature,
    };
    for (size_t i = 0; i < 4; i++) {
        object->hard[i] = attributes->hard[i];
        object->sharp[i] = attributes->sharp[i];
        object->misc[3 + i] = attributes->misc[i];
    }
    return object;
}

static uint32_t roster_if(bool member, size_t roster) {
    return (uint32_t)member << roster;
}

static void choose_rosters(const Program *program, Class *class) {
    const bool is_player = class->source->attributes.flags & MB_CLASS_IS_PLAYER;
    const uint32_t for_engine = roster_if(class->receives_keys || is_player, ROSTER_INPUT) |
                                roster_if(class->built_in[MSG_BEGIN_TURN], ROSTER_BEGIN_TURN) |
                                roster_if(class->built_in[MSG_END_TURN], ROSTER_END_TURN) |
                                roster_if(class->built_in[MSG_PLAYERMOVING], ROSTER_PLAYER_MOVING);
    class->order_matters = class->order_matters || for_engine;
    class->shared_rosters = for_engine | roster_if(true, ROSTER_LISTENERS);
    for (size_t i = 0; i < program->roster_message_count; i++) {
        class->shared_rosters |=
            roster_if(class_handler(class, program->roster_messages[i]), FIRST_MESSAGE_ROSTER + i);
    }
}

void program_finish_classes(Program *program, size_t words_after_object) {
    const size_t alignment = _Alignof(Object);
    program->object_size = (sizeof(Object) + words_after_object * sizeof(Value) + alignment - 1) /
                           alignment * alignment;
    for (size_t i = 0; i < program->set->class_count; i++) {
        Class *class = &program->classes[i];
        for (size_t j = 0; j < class->handler_count; j++) {
            if (class->handlers[j].message < MB_FIRST_USER_MESSAGE) {
                class->built_in[class->handlers[j].message] = &class->handlers[j];
            }
        }
        class->receives_keys = class->source->attributes.flags & MB_CLASS_RECEIVES_KEYS;
        class->prototype = make_prototype(program, class);
    }
}

void program_choose_rosters(Program *program) {
    for (size_t i = 0; i < program->set->class_count; i++) {
        if (program->classes[i].handler_count) {
            choose_rosters(program, &program->classes[i]);
        }
    }
}

void program_release(Program *program) {
    free(program->strings.items);
    name_index_free(&program->string_index);
    free(program->arrays.items);
    arena_free(&program->arena);
}
