// Starting a level and playing a key (section 8 of the rules).
#include <string.h>

#include "engine/baseline.h"
#include "engine/messages.h"
#include "engine/passes.h"
#include "engine/rosters.h"

static void prepare_turn(World *world) {
    world->turn = (Turn){
        .work_left = MAX_TURN_WORK,
        .nesting_left = MAX_NESTING,
        .calls = world->call_stack,
        .saved_operands = world->operand_stack,
    };
    if (world->program->loop_count) {
        memset(world->loops, 0, world->program->loop_count * sizeof(Loop));
    }
    // Left over from an ignored key, or from the end of the last passes.
    for (size_t i = 0; i < world->awake_count; i++) {
        touch(world, world->awake[i]);
    }
}

// The rules reset these attributes as the next key begins. No code runs in between, and doing it
// now lets states that differ only in them hash alike.
static void finish_turn(World *world) {
    if (world->baseline) {
        baseline_note_changes(world);
    }
    const Touch *end = world->touched + world->touched_count;
    for (const Touch *touched = world->touched; touched < end; touched++) {
        Object *object = touched->object;
        object->marks &= ~(uint32_t)MARK_TOUCHED;
        object->flags &= ~(uint32_t)FLAG_KEY_CLEARED;
        object->distance = 0;
        object->animations_started = 0;
    }
    world->touched_count = 0;
    world->turn.phase = PHASE_IDLE;
    world->turn.key = 0;
    world->turn.activation = NULL;
    world->turn.push = NULL;
}

static void run_start(World *world) {
    world->turn.phase = PHASE_INIT;
    broadcast(world, NULL, (Notice){.message = MSG_INIT});
    world->turn.phase = PHASE_POSTINIT;
    broadcast(world, NULL, (Notice){.message = MSG_POSTINIT});
    run_passes(world);
}

void world_begin(World *world) {
    prepare_turn(world);
    if (!_setjmp(world->end_of_turn)) {
        run_start(world);
    }
    finish_turn(world);
    if (world->baseline) {
        baseline_record(world);
    }
}

void world_start(World *world, size_t level_index) {
    world_load(world, level_index);
    world_begin(world);
}

static void answer_quiz(World *world, Value key) {
    Object *asker = world_object(world, world->status.quiz_object);
    world->status.quiz_object = 0;
    world->turn.open = false;
    if (asker) {
        tell(world, asker, MSG_KEY, NULL, key, 0);
    }
}

// Returns the player.
static const Object *offer_key(World *world, Value key) {
    const Object *player = NULL;
    Value result = 0;
    FOR_EACH_LISTENER (listener, world, &world->rosters[ROSTER_INPUT]) {
        if (listener->flags & FLAG_PLAYER) {
            player = listener;
        }
        if (listener->class->receives_keys) {
            result = tell(world, listener, MSG_KEY, NULL, key, result);
        }
    }
    return player;
}

static const Object *run_input_phase(World *world, Value key) {
    const Object *player = NULL;
    world->turn.phase = PHASE_INPUT;
    world->turn.key = key;
    if (world->status.quiz_object) {
        answer_quiz(world, key);
    } else {
        player = offer_key(world, key);
    }
    world->turn.key = 0;
    return player;
}

static void begin_turn(World *world, const Object *player) {
    const Value x = player ? player->x : 0;
    const Value y = player ? player->y : 0;
    world->turn.phase = PHASE_BEGIN_TURN;
    FOR_EACH_LISTENER (listener, world, &world->rosters[ROSTER_BEGIN_TURN]) {
        tell(world, listener, MSG_BEGIN_TURN, player, x, y);
    }
}

// Not inlined, since the compiler keeps nothing in registers in a function that calls setjmp.
__attribute__((noinline)) static void run_key(World *world, Value key) {
    Status *status = &world->status;
    world->turn.open = true;
    const Object *player = run_input_phase(world, key);
    if (world->turn.key_ignored) {
        status->quiz_object = 0;
        status->popup_from_ignored_key = status->popup_waiting;
        return;
    }
    status->move_number++;
    if (world->turn.open) {
        begin_turn(world, player);
    }
    run_passes(world);
}

// Returns whether that is all the key does.
static bool close_popup(Status *status) {
    const bool dismissed = status->popup_waiting && !status->quiz_object;
    status->move_number += dismissed && !status->popup_from_ignored_key;
    status->popup_waiting = false;
    status->popup_from_ignored_key = false;
    return dismissed;
}

KeyEffect world_key(World *world, uint8_t key) {
    if (world->status.result != RESULT_PLAYING) {
        return KEY_IGNORED;
    }
    if (close_popup(&world->status)) {
        return KEY_DISMISSED;
    }
    prepare_turn(world);
    if (!_setjmp(world->end_of_turn)) {
        run_key(world, key);
    }
    finish_turn(world);
    const bool ignored = world->turn.key_ignored && world->status.result == RESULT_PLAYING;
    return ignored ? KEY_IGNORED : KEY_PLAYED;
}
