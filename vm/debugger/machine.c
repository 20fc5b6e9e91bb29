#include "vm/debugger/machine.h"

#include <stdlib.h>

#include "engine/snapshot.h"
#include "vm/load.h"
#include "vm/opcodes.h"

typedef struct Delivery {
    const Object *receiver;
    Value message;
    Value from;
    Value arguments[2];
} Delivery;

enum {
    MAX_DEPTH = MAX_NESTING + MAX_CALL_DEPTH + 1,
};

bool machine_is_at_end(const Machine *machine) {
    if (machine->moment.kind != MOMENT_BETWEEN_TURNS) {
        return machine->moment.kind == MOMENT_ERROR;
    }
    return machine->world->status.result != RESULT_PLAYING ||
           machine->position.turn > machine->timeline->keys.size;
}

static inline bool is_interrupted(const Machine *machine) {
    return atomic_load_explicit(&machine->interrupted, memory_order_relaxed);
}

static inline bool is_quiet(const Machine *machine) {
    return is_earlier(machine->position, machine->quiet_until) && !is_interrupted(machine);
}

static void pause_if_wanted(Machine *machine) {
    const bool wanted = !is_earlier(machine->position, machine->quiet_until) &&
                        (!machine->visit || machine->visit(machine->visit_context, machine));
    if (wanted || machine_is_at_end(machine) || is_interrupted(machine)) {
        coroutine_yield(machine->coroutine);
    }
}

static void pause_in_turn(Machine *machine) {
    pause_if_wanted(machine);
    if (machine->order != ORDER_RUN) {
        world_abandon_turn(machine->world);
    }
}

static void reach_moment(Machine *machine, Moment moment) {
    machine->position.moment++;
    machine->moment = moment;
    pause_in_turn(machine);
}

static size_t depth_now(const Machine *machine) {
    const World *world = machine->world;
    return machine->handler_count + (size_t)(world->turn.calls - world->call_stack);
}

static void on_enter(void *context, const Object *self, const Handler *handler, Value from,
                     Value first, Value second) {
    Machine *machine = context;
    machine->deliveries[machine->handler_count++] =
        (Delivery){self, handler->message, from, {first, second}};
}

// A seek through a runaway turn spends its time here, so it does no more than it must.
static void on_instruction(void *context, const Activation *activation, CodePlace place,
                           const Value *operands, size_t operand_count) {
    Machine *machine = context;
    const size_t depth = depth_now(machine);
    const uint64_t moment = ++machine->position.moment;
    Call *call = &machine->calls[depth];
    if (depth > machine->depth) {
        call->activation = activation;
        call->first = moment;
    }
    call->place = place;
    call->latest = moment;
    machine->depth = depth;
    if (is_quiet(machine)) {
        return;
    }
    machine->moment = (Moment){
        .kind = MOMENT_INSTRUCTION,
        .starts_handler = call->first == moment && call[-1].activation != activation,
        .operands = operands,
        .operand_count = operand_count,
    };
    pause_in_turn(machine);
}

// Code may send MOVING or DESTROY like any message, and then nothing follows from the answer.
static bool was_sent_by_code(const Machine *machine) {
    const Call *call = innermost_call(machine);
    const Push *push = machine->world->turn.push;
    if (!machine->depth || (push && push->activation == call->activation)) {
        return false;
    }
    const MbClass *class = call->activation->self->class->source;
    const MbSection *section = call->place.in_subroutines ? &class->subroutines : &class->messages;
    const Opcode opcode = opcode_of_word(section->words[call->place.address]);
    return (opcode >= OP_SEND && opcode <= OP_BROADCAST_TO) ||
           (opcode >= OP_DO_SEND && opcode <= OP_DO_BROADCAST_TO);
}

// The receiver has raised no objection.
static void reach_consequence(Machine *machine, Delivery delivery) {
    if ((delivery.message == MSG_MOVING || delivery.message == MSG_DESTROY) &&
        !was_sent_by_code(machine)) {
        const MomentKind kind = delivery.message == MSG_MOVING ? MOMENT_MOVE : MOMENT_DESTRUCTION;
        reach_moment(machine, (Moment){.kind = kind,
                                       .object = delivery.receiver,
                                       .cause = delivery.from,
                                       .x = delivery.arguments[0],
                                       .y = delivery.arguments[1]});
    }
}

static void on_leave(void *context, Value result) {
    Machine *machine = context;
    const Delivery delivery = machine->deliveries[--machine->handler_count];
    machine->depth = depth_now(machine);
    reach_moment(machine, (Moment){.kind = MOMENT_RETURN,
                                   .object = delivery.receiver,
                                   .message = delivery.message,
                                   .value = result});
    if (!result) {
        reach_consequence(machine, delivery);
    }
}

// The engine asks an object before it moves or destroys it. Answering for the classes that have no
// block shows each such step, with no hook in the engine to slow ordinary play.
static Value answer_for_class(World *world, Object *self, const Handler *handler, Value from,
                              Value first, Value second) {
    if (world->debugger) {
        reach_consequence(world->debugger->context,
                          (Delivery){self, handler->message, from, {first, second}});
    }
    return 0;
}

Program *machine_load_program(const MbSet *set) {
    static const Handler stand_ins[] = {
        {.run = answer_for_class, .message = MSG_MOVING},
        {.run = answer_for_class, .message = MSG_DESTROY},
    };
    Program *program = program_load_for_debugging(set);
    for (size_t i = 0; i < set->class_count; i++) {
        for (size_t j = 0; j < COUNT_OF(stand_ins); j++) {
            const Handler **handler = &program->classes[i].built_in[stand_ins[j].message];
            *handler = *handler ? *handler : &stand_ins[j];
        }
    }
    return program;
}

static void on_removal(void *context, const Object *object) {
    reach_moment(context, (Moment){.kind = MOMENT_REMOVAL, .object = object});
}

static void on_pass(void *context, uint32_t elapsed) {
    (void)elapsed;
    reach_moment(context, (Moment){.kind = MOMENT_PASS});
}

static void on_fault(void *context) {
    reach_moment(context, (Moment){.kind = MOMENT_ERROR});
}

static void on_trace(void *context, const Object *self, const Object *from, const Value values[3]) {
    const Observer *observer = &((Machine *)context)->observer;
    if (observer->trace) {
        observer->trace(observer->context, self, from, values);
    }
}

static void on_sound(void *context, Value sound, bool interrupt) {
    const Observer *observer = &((Machine *)context)->observer;
    if (observer->sound) {
        observer->sound(observer->context, sound, interrupt);
    }
}

static void on_popup(void *context, Bytes text) {
    const Observer *observer = &((Machine *)context)->observer;
    if (observer->popup) {
        observer->popup(observer->context, text);
    }
}

static void on_failed_push(void *context, const Object *mover, uint32_t direction, bool too_heavy) {
    const Observer *observer = &((Machine *)context)->observer;
    if (observer->failed_push) {
        observer->failed_push(observer->context, mover, direction, too_heavy);
    }
}

static void attach_hooks(Machine *machine) {
    machine->world->debugger = &machine->hooks;
    machine->world->observer = (Observer){.context = machine,
                                          .trace = on_trace,
                                          .sound = on_sound,
                                          .popup = on_popup,
                                          .removal = on_removal,
                                          .failed_push = on_failed_push,
                                          .pass = on_pass,
                                          .fault = on_fault};
}

static void rewind_to_checkpoint(Machine *machine) {
    World *world = machine->world;
    const Checkpoint *checkpoint =
        timeline_checkpoint(machine->timeline, machine->quiet_until.turn);
    machine->position = (Position){checkpoint ? checkpoint->turn : 0, 0};
    machine->last_effect = checkpoint ? checkpoint->last_effect : KEY_PLAYED;
    world->debugger = NULL;
    world->observer = (Observer){0};
    if (!checkpoint) {
        world_load(world, machine->timeline->level_index);
    } else {
        if (!machine->has_baseline) {
            world_start(world, machine->timeline->level_index);
        }
        world_restore(world, buffer_bytes(&checkpoint->snapshot));
    }
    machine->has_baseline = checkpoint != NULL;
    machine->is_stale = false;
    machine->order = ORDER_RUN;
    attach_hooks(machine);
}

static void play_turn(Machine *machine) {
    const size_t turn = machine->position.turn;
    if (turn == 0) {
        world_begin(machine->world);
        machine->has_baseline = machine->order == ORDER_RUN;
    } else {
        machine->last_effect = world_key(machine->world, machine->timeline->keys.data[turn - 1]);
    }
    if (machine->order == ORDER_RUN) {
        machine->position = (Position){turn + 1, 0};
        timeline_pass(machine->timeline, machine->world, turn + 1, machine->last_effect);
    }
}

static void play_timeline(void *context) {
    Machine *machine = context;
    while (machine->order != ORDER_QUIT) {
        if (machine->order == ORDER_REWIND) {
            rewind_to_checkpoint(machine);
        }
        machine->moment = (Moment){.kind = MOMENT_BETWEEN_TURNS};
        machine->depth = 0;
        machine->handler_count = 0;
        pause_if_wanted(machine);
        if (machine->order == ORDER_RUN) {
            play_turn(machine);
        }
    }
}

static void check_for_interruption(void *context) {
    Machine *machine = context;
    const Interruption *interruption = &machine->interruption;
    if (interruption->is_wanted && interruption->is_wanted(interruption->context)) {
        atomic_store(&machine->interrupted, true);
    }
}

static bool resume(Machine *machine, Position quiet_until, MomentVisitor *visit, void *context) {
    machine->quiet_until = quiet_until;
    machine->visit = visit;
    machine->visit_context = context;
    atomic_store(&machine->interrupted, false);
    coroutine_resume(machine->coroutine, check_for_interruption, machine);
    return !is_interrupted(machine);
}

bool machine_seek(Machine *machine, Position position) {
    const Checkpoint *checkpoint = timeline_checkpoint(machine->timeline, position.turn);
    if (machine->is_stale || is_earlier(position, machine->position) ||
        (checkpoint && checkpoint->turn > machine->position.turn)) {
        machine->order = ORDER_REWIND;
    } else if (is_same_position(position, machine->position) || machine_is_at_end(machine)) {
        return true;
    }
    return resume(machine, position, NULL, NULL);
}

bool machine_run(Machine *machine, MomentVisitor *visit, void *context) {
    return machine_is_at_end(machine) || resume(machine, machine->position, visit, context);
}

bool machine_run_to_end(Machine *machine) {
    return machine_is_at_end(machine) || resume(machine, (Position){SIZE_MAX, 0}, NULL, NULL);
}

void machine_note_new_keys(Machine *machine, size_t kept) {
    machine->is_stale |= is_earlier((Position){kept + 1, 0}, machine->position);
}

Machine *machine_create(const Program *program, Timeline *timeline) {
    Machine *machine = allocate(1, sizeof *machine);
    machine->world = world_create(program, WORLD_WITH_SNAPSHOTS);
    machine->calls = allocate(MAX_DEPTH + 1, sizeof(Call));
    machine->deliveries = allocate(MAX_NESTING + 1, sizeof(Delivery));
    machine->timeline = timeline;
    machine->hooks = (DebugHooks){machine, on_enter, on_instruction, on_leave};
    machine->coroutine = coroutine_create(play_timeline, machine);
    return machine;
}

void machine_start_over(Machine *machine) {
    machine->is_stale = true;
    machine->interruption = (Interruption){0};
    machine_seek(machine, (Position){0});
}

void machine_free(Machine *machine) {
    machine->order = ORDER_QUIT;
    resume(machine, machine->position, NULL, NULL);
    coroutine_free(machine->coroutine);
    world_free(machine->world);
    free(machine->calls);
    free(machine->deliveries);
    free(machine);
}
