#include "tests/fuzz/playground.h"

#include "tests/fuzz/checks.h"
#include "tests/fuzz/targets.h"
#include "vm/source/source.h"

const char playground_source[] =
    "\n=== set.txt\n"
    "sizes = 4\n[legend]\n. = Floor\n@ = Floor Hero\nB = Floor Box(Dir=N, Misc1=3)\n"
    "\n=== classes/Box.hmc\n"
    "Height = 5; Weight = 1; Shovable = 0x55; Departures = Bit11\nvar knocks\n"
    "on MSG_HITBY { knocks += 1; Sound(SND_BANG) }\n"
    "on MSG_POKE {\n"
    "    if MsgArg1 then return SendMessage(Self, MSG_POKE, MsgArg1 - 1)\n"
    "    Destroy(Self)\n"
    "}\n"
    "\n=== classes/Floor.hmc\n"
    "Density = 100\n"
    "\n=== classes/Hero.hmc\n"
    "IsPlayer = true; ReceivesKeys = true; Strength = 9; Height = 5\n"
    "var fuel, other\narray visits[9, 5]\n"
    "sub refuel { fuel = 3; Trace(fuel) }\n"
    "on MSG_INIT { CallSub refuel }\n"
    "on MSG_KEY {\n"
    "    if Key == KEY_SPACE { PopUp(\"Fuel: %d\", fuel); Create(Box, 5, 1); return }\n"
    "    if Key == KEY_UP then Broadcast(Box, MSG_POKE, 2)\n"
    "    ForEachObjAt(other, Xloc, Yloc) { visits[Xloc, Yloc] += 1 }\n"
    "    fuel -= Move(Self, DirE)\n"
    "    Trace(100 / fuel)\n"
    "}\n"
    "\n=== levels/1.level\n"
    "[text]\nA \\2box \\i{Box,0}\n[string hint]\nPush it.\n[map]\n@B.....\n.B.....\n"
    "[solution]\nRIGHT SPACE*2 UP RIGHT*2\n";

const MbSet *playground(void) {
    static MbSet set;
    if (!set.level_count) {
        Report report = {0};
        SourceFiles files = {0};
        bundle_split(&files, bytes_of_string(playground_source));
        require_with(set_from_source(&set, &files, &report), report.error);
        source_files_free(&files);
    }
    return &set;
}
