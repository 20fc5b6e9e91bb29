#include "engine/messages.h"

#include "engine/rosters.h"

Value send_message(World *world, Object *receiver, Value message, const Object *from, Value first,
                   Value second) {
    return deliver(world, receiver, class_handler(receiver->class, message), from, first, second);
}

static Value send_to_roster(World *world, const Roster *roster, Notice notice) {
    Value count = 0;
    const Class *class = NULL;
    const Handler *handler = NULL;
    FOR_EACH_LISTENER (listener, world, roster) {
        if (listener->class != class) {
            class = listener->class;
            handler = class_handler(class, notice.message);
        }
        deliver(world, listener, handler, notice.from, notice.first, notice.second);
        count++;
    }
    return count;
}

Value broadcast(World *world, const Class *class, Notice notice) {
    if (!class) {
        return send_to_roster(world, &world->rosters[ROSTER_LISTENERS], notice);
    }
    const Roster *roster = class_roster(world, class);
    if (!class_handler(class, notice.message)) {
        return class->handler_count ? roster->living : 0;
    }
    return send_to_roster(world, roster, notice);
}

void announce(World *world, const Class *class, Notice notice) {
    const Program *program = world->program;
    for (size_t i = 0; !class && i < program->roster_message_count; i++) {
        if (program->roster_messages[i] == notice.message) {
            send_to_roster(world, &world->rosters[FIRST_MESSAGE_ROSTER + i], notice);
            return;
        }
    }
    broadcast(world, class, notice);
}
