#include "tests/render/parlour.h"

#include "data/file.h"
#include "render/canvas.h"

enum {
    SIDE = 8,
    MOST_IMAGES = 3,
};

static const struct {
    const char *name;
    Colour images[MOST_IMAGES];
    const char *source;
} classes[] = {
    {"Floor", {0xFF333333U}, "Density = 1000\n"},
    {"Wall", {0xFF999999U}, "Height = 9\n"},
    {"Hero",
     {HERO_COLOUR},
     "description \"\"\"\n[GAME]\nThis is \\4you\\0.\n\"\"\"\n"
     "IsPlayer = true\nReceivesKeys = true\nStrength = 9\nHeight = 1\nvar zero\n"
     "on MSG_KEY {\n"
     "  if Key == KEY_RIGHT { Move(Self, DirE) } else if Key == KEY_LEFT { Move(Self, DirW) }\n"
     "  else if Key == KEY_UP { Move(Self, DirN) } else if Key == KEY_DOWN { Move(Self, DirS) }\n"
     "  else if Key == KEY_Z { Height = 1 / zero }\n"
     "  else if Key == KEY_CTRL or Key == KEY_NUMPAD7 { LocateMe() }\n"
     "  else if Key == KEY_D { GotoLevel(1) }\n"
     "  else { IgnoreKey() }\n"
     "}\n"},
    {"Exit",
     {EXIT_COLOUR},
     "Density = 100\nArrivals = Bit12\n"
     "on MSG_ARRIVED {\n"
     "  WinLevel()\n"
     "  if Level == 4 { Link(\"C:\\\\GAMES\\\\NEXT.MB\") } else { GotoLevel(Level + 1) }\n"
     "}\n"},
    {"Pit",
     {0xFF000000U},
     "Density = 100\nArrivals = Bit12\n"
     "on MSG_ARRIVED { PopUp(\"You fell.\"); GotoLevel(Level) }\n"},
    {"Sage",
     {0xFFFF00FFU},
     "Height = 9\n"
     "on MSG_HITBY { PopUp(\"Is this a test?\\n\\q{Y} Yes\\n\\q{N} No\") }\n"
     "on MSG_KEY { if MsgArg1 == KEY_Y then WinLevel() }\n"},
    {"Ball",
     {BALL_COLOUR},
     "Height = 1\nShovable = 0x55\nStrength = 1\non MSG_MOVED { Move(Self, DirE) }\n"},
    {"Bubble",
     {0xFF00FFFFU, 0xFFFFFF00U, 0xFFFFFFFFU},
     "Density = 100\nArrivals = Bit12\n"
     "on MSG_ARRIVED { Animate(ONCE, 1, 2, 50); Sound(SND_BANG); Destroy(Self) }\n"},
    {"Lamp",
     {0xFF00FFFFU, 0xFFFFFF00U, 0xFFFFFFFFU},
     "on MSG_INIT { Animate(LOOP | OSC, 0, 2, 10) }\n"},
    {"Churn",
     {0xFF00FFFFU, 0xFFFFFF00U},
     "on MSG_END_TURN { CurImage = 1 - CurImage; Sound(SND_TICK); return 1 }\n"},
};

static const char settings[] = "sizes = 8\nborder = #FFFFFF #0000FF\n[legend]\n"
                               ". = Floor\n# = Wall\n@ = Floor Hero\nE = Floor Exit\n"
                               "P = Floor Pit\nS = Floor Sage\no = Floor Ball\n"
                               "b = Floor Bubble\nL = Floor Lamp\nc = Churn\n";

static const char *const levels[] = {
    "[text]\nCorridor\n[map]\n@..E\nP\n[solution]\nRIGHT LEFT RIGHT*3\n",
    "[text]\nQuiz\n[map]\n@S\n",
    "[text]\nToys\n[map]\n@o....#\nb\nL\n",
    "[text]\nChurn\n[map]\n@ccccccccccccccccccccccccccc\ncccccccccccccccccccccccccccc\n",
    "[text]\nBend\n[map]\n@.#\n#.#\n#.E\n",
};

static void write_text(const char *name, const char *text) {
    scratch_file(formatted("parlour/%s", name), bytes_of_string(text));
}

static void write_pictures(const char *name, const Colour images[static MOST_IMAGES]) {
    int count = 0;
    while (count < MOST_IMAGES && images[count]) {
        count++;
    }
    Image strip = image_create(count * SIDE, SIDE);
    const Canvas canvas = canvas_of(&strip);
    for (int i = 0; i < count; i++) {
        canvas_fill(&canvas, (Rect){i * SIDE, 0, SIDE, SIDE}, images[i]);
    }
    Buffer png = {0};
    cr_assert(image_encode_png(&strip, &png, &(Report){0}));
    scratch_file(formatted("parlour/pictures/%s.png", name), buffer_bytes(&png));
    buffer_free(&png);
    image_free(&strip);
}

const char *build_parlour(void) {
    cr_assert(make_folders(scratch_path("parlour/classes"), &(Report){0}));
    cr_assert(make_folders(scratch_path("parlour/pictures"), &(Report){0}));
    cr_assert(make_folders(scratch_path("parlour/levels"), &(Report){0}));
    write_text("set.txt", settings);
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        write_text(formatted("classes/%s.hmc", classes[i].name), classes[i].source);
        write_pictures(classes[i].name, classes[i].images);
    }
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        write_text(formatted("levels/%zu.level", i + 1), levels[i]);
    }
    const char *path = scratch_path("parlour.MB");
    const Outcome built = hmesh("build", scratch_path("parlour"), "-o", path);
    cr_assert_eq(built.status, 0, "%s", built.err);
    return path;
}
