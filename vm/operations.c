#include "vm/operations.h"

#include "engine/animation.h"
#include "engine/fields.h"
#include "engine/inventory.h"
#include "engine/lifecycle.h"
#include "engine/movement.h"
#include "engine/passes.h"
#include "engine/popups.h"
#include "engine/rosters.h"
#include "engine/stacks.h"

// Each function reads its operands before it calls the engine, which may enter Self again.
#define OPERATION(name) \
    static Value name(Activation *activation, __attribute__((unused)) const Step *step)
#define WORLD (activation->world)
#define SELF (activation->self)
#define OPERAND(index) (*object_word(SELF, step->operands[index]))
#define OBJECT(index) object_operand(WORLD, OPERAND(index))
#define CLASS(index) class_operand(WORLD, OPERAND(index))
#define CELL(index) cell_at(WORLD, OPERAND(index), OPERAND((index) + 1))
#define HEADING (step->constant == HEADING_ON_STACK ? OPERAND(1) : step->constant)

// Those that the translator cannot read straight from the other object.
OPERATION(get_of) {
    if (step->constant == ATTRIBUTE_DESTROYED && world_is_stale(WORLD, OPERAND(0))) {
        return 1;
    }
    const Object *object = OBJECT(0);
    switch (object ? step->constant : UINT32_MAX) {
    case UINT32_MAX:
        return 0;
    case ATTRIBUTE_MSG:
        return activation->handler->message;
    case ATTRIBUTE_MSG_FROM:
        return activation->from;
    case ATTRIBUTE_MSG_ARG1:
    case ATTRIBUTE_MSG_ARG2:
        return activation->arguments[step->constant - ATTRIBUTE_MSG_ARG1];
    default:
        return read_attribute(object, (uint8_t)step->constant);
    }
}

OPERATION(set_of) {
    Object *object = OBJECT(0);
    if (object) {
        write_attribute(WORLD, object, (uint8_t)step->constant, OPERAND(1));
    }
    return 0;
}

OPERATION(obj_dir) {
    const Object *object = OBJECT(0);
    if (!object) {
        return 0;
    }
    const Cell *cell = neighbour(object->cell, resolve_direction(object->direction, HEADING));
    return reference_to(solid_at_or_below(WORLD, cell->top));
}

OPERATION(obj_above) {
    const Object *object = OBJECT(0);
    return object ? reference_to(solid_at_or_above(WORLD, object->above)) : 0;
}

OPERATION(obj_below) {
    const Object *object = OBJECT(0);
    return object ? reference_to(solid_at_or_below(WORLD, object->below)) : 0;
}

OPERATION(obj_top_at) {
    return reference_to(solid_at_or_below(WORLD, CELL(0)->top));
}

OPERATION(obj_bottom_at) {
    return reference_to(solid_at_or_above(WORLD, CELL(0)->bottom));
}

OPERATION(volume_at) {
    return CELL(0)->volume;
}

OPERATION(obj_class_at) {
    const Cell *cell = cell_at(WORLD, OPERAND(1) & UINT16_MAX, OPERAND(2) & UINT16_MAX);
    return reference_to(stack_find_class(WORLD, cell, CLASS(0)));
}

OPERATION(x_dir) {
    const Object *object = OBJECT(0);
    return object ? object->x + (Value)step_x(resolve_direction(object->direction, HEADING)) : 0;
}

OPERATION(y_dir) {
    const Object *object = OBJECT(0);
    return object ? object->y + (Value)step_y(resolve_direction(object->direction, HEADING)) : 0;
}

OPERATION(class_count) {
    const Class *class = CLASS(0);
    return class ? class_roster(WORLD, class)->living : 0;
}

static ArrayShape array_operand(World *world, Value value) {
    if (value - FIRST_ARRAY >= world->program->arrays.count) {
        raise_fault(world, FAULT_BAD_VALUE, "%u is not an array", value);
    }
    return world->program->arrays.items[value - FIRST_ARRAY];
}

static Value *element(World *world, Value array_value, Value i, Value j) {
    const ArrayShape array = array_operand(world, array_value);
    if (i >= array.width || j >= array.height) {
        raise_array_bounds(world, array, i, j);
    }
    return &world->arrays[array.start + i * array.height + j];
}

OPERATION(get_array) {
    return *element(WORLD, OPERAND(0), OPERAND(1), OPERAND(2));
}

OPERATION(set_array) {
    return *element(WORLD, OPERAND(0), OPERAND(1), OPERAND(2)) = OPERAND(3);
}

OPERATION(init_array) {
    const ArrayShape array = array_operand(WORLD, OPERAND(0));
    const size_t count = (size_t)array.width * array.height;
    const Value value = OPERAND(1);
    Value *elements = WORLD->arrays + array.start;
    for (size_t i = 0; i < count; i++) {
        elements[i] = value;
    }
    count_work(WORLD, count / 2);
    return 0;
}

OPERATION(send) {
    Object *receiver = OBJECT(0);
    return receiver ? send_message(WORLD, receiver, OPERAND(1), SELF, OPERAND(2), OPERAND(3)) : 0;
}

#define NOTICE(index) ((Notice){OPERAND(index), SELF, OPERAND((index) + 1), OPERAND((index) + 2)})

OPERATION(broadcast_fixed) {
    return broadcast(WORLD, class_operand(WORLD, step->constant + 1), NOTICE(0));
}

OPERATION(broadcast_to) {
    return broadcast(WORLD, CLASS(0), NOTICE(1));
}

OPERATION(announce_to) {
    announce(WORLD, CLASS(0), NOTICE(1));
    return 0;
}

// With the direction in the minor code it adds to Inertia, as the original does.
OPERATION(move_self) {
    const uint32_t kept = step->constant == HEADING_ON_STACK ? 0 : SELF->inertia;
    return push_object(WORLD, SELF, SELF, HEADING, kept + SELF->strength);
}

OPERATION(move) {
    Object *mover = OBJECT(0);
    return mover && push_object(WORLD, SELF, mover, HEADING, SELF->strength);
}

OPERATION(jump) {
    Object *object = OBJECT(0);
    return object && jump_object(WORLD, SELF, object, OPERAND(1), OPERAND(2));
}

OPERATION(create) {
    const Placement placement = {OPERAND(1), OPERAND(2), OPERAND(3), OPERAND(4)};
    return reference_to(create_object(WORLD, SELF, CLASS(0), placement));
}

OPERATION(destroy) {
    Object *target = OBJECT(0);
    return target ? destroy_object(WORLD, SELF, target) : 0;
}

OPERATION(start_animation) {
    animate(WORLD, SELF, OPERAND(0), OPERAND(1), OPERAND(2), OPERAND(3));
    return 0;
}

OPERATION(image_seq) {
    animate(WORLD, SELF, ANIMATE_ONCE, OPERAND(0), OPERAND(1), OPERAND(2));
    return 0;
}

OPERATION(image_loop) {
    animate(WORLD, SELF, ANIMATE_LOOP, OPERAND(0), OPERAND(1), OPERAND(2));
    return 0;
}

OPERATION(popup) {
    const Value *operands = &OPERAND(0);
    show_popup(WORLD, SELF, string_operand(WORLD, operands[0]), operands + 1, step->constant);
    return 0;
}

OPERATION(popup_misc) {
    show_level_string(WORLD, SELF);
    return 0;
}

// Whether or not anyone is watching, so that an observer cannot change a result.
static const Observer *event(World *world) {
    spend_work(world, WORK_PER_EVENT);
    return &world->observer;
}

OPERATION(sound) {
    const Observer *observer = event(WORLD);
    const Value value = OPERAND(0);
    if (observer->sound &&
        (value - FIRST_BUILT_IN_SOUND < BUILT_IN_SOUND_COUNT || world_user_sound(WORLD, value))) {
        observer->sound(observer->context, value, OPERAND(1) != 0);
    }
    return 0;
}

OPERATION(trace) {
    const Observer *observer = event(WORLD);
    if (observer->trace) {
        observer->trace(observer->context, SELF, world_object(WORLD, activation->from),
                        (const Value[]){OPERAND(0), OPERAND(1), OPERAND(2)});
    }
    return 0;
}

OPERATION(locate_me) {
    const Observer *observer = event(WORLD);
    if (observer->locate) {
        observer->locate(observer->context, SELF);
    }
    return 0;
}

OPERATION(update_screen) {
    const Observer *observer = event(WORLD);
    if (observer->update_screen) {
        observer->update_screen(observer->context);
    }
    return 0;
}

static void decide_result(World *world, Result result) {
    if (world->status.result == RESULT_PLAYING) {
        world->status.result = result;
    }
}

OPERATION(win_level) {
    decide_result(WORLD, RESULT_WON);
    return 0;
}

static _Noreturn void leave_level(World *world, Destination destination) {
    decide_result(world, RESULT_LOST);
    world->status.destination = destination;
    world_abandon_turn(world);
}

OPERATION(goto_level) {
    leave_level(WORLD, (Destination){GO_TO_LEVEL, OPERAND(0)});
}

OPERATION(link_to_set) {
    leave_level(
        WORLD, (Destination){world_string(WORLD, OPERAND(0)) ? GO_TO_SET : GO_NOWHERE, OPERAND(0)});
}

OPERATION(ignore_key) {
    WORLD->turn.key_ignored |= WORLD->turn.phase == PHASE_INPUT;
    return 0;
}

OPERATION(flush_by_class) {
    flush_class(WORLD, OPERAND(0));
    return 0;
}

OPERATION(flush_obj) {
    Object *object = OBJECT(0);
    if (object) {
        flush_object(WORLD, object);
    }
    return 0;
}

OPERATION(set_inventory) {
    inventory_set(WORLD, CLASS(0), OPERAND(1), OPERAND(2));
    return 0;
}

OPERATION(del_inventory) {
    inventory_delete(WORLD, CLASS(0), OPERAND(1));
    return 0;
}

OPERATION(for_each) {
    loop_start(WORLD, &WORLD->loops[step->constant], CELL(1), OPERAND(0) != 0);
    return 0;
}

static const OperationInfo operations[OP_UNKNOWN + 1] = {
    [OP_GET_OF] = {get_of, MAY_FAULT, false},
    [OP_SET] = {set_of, HAS_EFFECTS, true},
    [OP_SET_OF] = {set_of, HAS_EFFECTS, false},
    [OP_OBJ_DIR] = {obj_dir, PURE, true},
    [OP_OBJ_DIR_OF] = {obj_dir, MAY_FAULT, false},
    [OP_OBJ_ABOVE] = {obj_above, PURE, true},
    [OP_OBJ_ABOVE_OF] = {obj_above, MAY_FAULT, false},
    [OP_OBJ_BELOW] = {obj_below, PURE, true},
    [OP_OBJ_BELOW_OF] = {obj_below, MAY_FAULT, false},
    [OP_OBJ_TOP_AT] = {obj_top_at, PURE, false},
    [OP_OBJ_BOTTOM_AT] = {obj_bottom_at, PURE, false},
    [OP_VOLUME_AT] = {volume_at, PURE, false},
    [OP_OBJ_CLASS_AT] = {obj_class_at, MAY_FAULT, false},
    [OP_X_DIR] = {x_dir, PURE, true},
    [OP_X_DIR_OF] = {x_dir, MAY_FAULT, false},
    [OP_Y_DIR] = {y_dir, PURE, true},
    [OP_Y_DIR_OF] = {y_dir, MAY_FAULT, false},
    [OP_CLASS_COUNT] = {class_count, MAY_FAULT, false},
    [OP_GET_ARRAY] = {get_array, MAY_FAULT, false},
    [OP_SET_ARRAY] = {set_array, HAS_EFFECTS, false},
    [OP_INIT_ARRAY] = {init_array, HAS_EFFECTS, false},
    [OP_SEND] = {send, HAS_EFFECTS, true},
    [OP_DO_SEND] = {send, HAS_EFFECTS, true},
    [OP_SEND_TO] = {send, HAS_EFFECTS, false},
    [OP_DO_SEND_TO] = {send, HAS_EFFECTS, false},
    [OP_BROADCAST] = {broadcast_fixed, HAS_EFFECTS, false},
    [OP_DO_BROADCAST] = {broadcast_fixed, HAS_EFFECTS, false},
    [OP_BROADCAST_TO] = {broadcast_to, HAS_EFFECTS, false},
    [OP_DO_BROADCAST_TO] = {announce_to, HAS_EFFECTS, false},
    [OP_MOVE] = {move_self, HAS_EFFECTS, true},
    [OP_DO_MOVE] = {move_self, HAS_EFFECTS, true},
    [OP_MOVE_OF] = {move, HAS_EFFECTS, false},
    [OP_DO_MOVE_OF] = {move, HAS_EFFECTS, false},
    [OP_JUMP] = {jump, HAS_EFFECTS, true},
    [OP_DO_JUMP] = {jump, HAS_EFFECTS, true},
    [OP_JUMP_OF] = {jump, HAS_EFFECTS, false},
    [OP_DO_JUMP_OF] = {jump, HAS_EFFECTS, false},
    [OP_CREATE] = {create, HAS_EFFECTS, false},
    [OP_DO_CREATE] = {create, HAS_EFFECTS, false},
    [OP_DESTROY] = {destroy, HAS_EFFECTS, true},
    [OP_DO_DESTROY] = {destroy, HAS_EFFECTS, true},
    [OP_DESTROY_OF] = {destroy, HAS_EFFECTS, false},
    [OP_DO_DESTROY_OF] = {destroy, HAS_EFFECTS, false},
    [OP_ANIMATE] = {start_animation, HAS_EFFECTS, false},
    [OP_IMAGE_SEQ] = {image_seq, HAS_EFFECTS, false},
    [OP_IMAGE_LOOP] = {image_loop, HAS_EFFECTS, false},
    [OP_POPUP] = {popup, HAS_EFFECTS, false},
    [OP_POPUP_MISC] = {popup_misc, HAS_EFFECTS, false},
    [OP_SOUND] = {sound, HAS_EFFECTS, false},
    [OP_SOUND_VARIANT] = {sound, HAS_EFFECTS, false},
    [OP_TRACE] = {trace, HAS_EFFECTS, false},
    [OP_LOCATE_ME] = {locate_me, HAS_EFFECTS, false},
    [OP_UPDATE_SCREEN] = {update_screen, HAS_EFFECTS, false},
    [OP_WIN_LEVEL] = {win_level, HAS_EFFECTS, false},
    [OP_GOTO_LEVEL] = {goto_level, HAS_EFFECTS, false},
    [OP_LINK] = {link_to_set, HAS_EFFECTS, false},
    [OP_IGNORE_KEY] = {ignore_key, HAS_EFFECTS, false},
    [OP_FLUSH_CLASS] = {flush_by_class, HAS_EFFECTS, false},
    [OP_FLUSH_OBJ] = {flush_obj, HAS_EFFECTS, false},
    [OP_SET_INVENTORY] = {set_inventory, HAS_EFFECTS, false},
    [OP_DEL_INVENTORY] = {del_inventory, HAS_EFFECTS, false},
    [OP_FOR_EACH] = {for_each, HAS_EFFECTS, false},
};

OperationInfo operation_for(Opcode opcode) {
    return operations[opcode];
}
