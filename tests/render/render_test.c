#include <stdlib.h>
#include <sys/stat.h>

#include "app/links.h"
#include "data/file.h"
#include "render/canvas.h"
#include "tests/render/parlour.h"

static const char pictures[] = RULES "pictures.MB";
static const char endings[] = RULES "endings.MB";
static Image picture;

static void tear_down(void) {
    image_free(&picture);
}

TestSuite(render, .fini = tear_down);

static void load_output(Outcome outcome) {
    Report report = {0};
    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    image_free(&picture);
    cr_assert(image_decode_png(&picture, file_contents(scratch_path("out.png")), &report));
}

#define render(...) load_output(hmesh("render", __VA_ARGS__, "-o", scratch_path("out.png")))

static void assert_refused(Outcome outcome, const char *message) {
    cr_assert_eq(outcome.status, 2);
    assert_contains(outcome.err, message);
}

Test(render, matches_the_reference_picture) {
    Image reference;
    cr_assert(image_decode_png(&reference, file_contents(RULES "pictures-24.png"), &(Report){0}));
    render(pictures, "--level", "1", "--size", "24");
    cr_assert(picture.width == reference.width && picture.height == reference.height);
    cr_assert_arr_eq(picture.pixels, reference.pixels,
                     sizeof(Colour) * reference.width * reference.height);
    image_free(&reference);
}

Test(render, takes_any_size_and_adds_a_border_on_request) {
    const char *set = build_parlour();
    render(set, "--size", "13", "--border");
    cr_assert(picture.width == 31 * 13 && picture.height == 23 * 13);
    cr_assert_eq(image_row(&picture, 0)[0], 0xFFFFFFFFU);
    cr_assert_eq(image_row(&picture, 12)[12], 0xFF0000FFU);
    cr_assert_eq(image_row(&picture, 13)[13], HERO_COLOUR);
}

Test(render, draws_any_move_of_a_replay) {
    const char *set = build_parlour();
    render(set, "--size", "1", "--move", "4");
    cr_assert_eq(picture.pixels[2], HERO_COLOUR);
    render(set, "--size", "1", "--solution");
    cr_assert_eq(picture.pixels[3], HERO_COLOUR);
    render(set, "--size", "1", "--level", "3", "--keys", "right");
    cr_assert_eq(picture.pixels[5], BALL_COLOUR);
}

Test(render, writes_a_frame_for_each_move_of_a_replay) {
    const char *path = scratch_path("out.GIF");
    cr_assert_eq(hmesh("render", build_parlour(), "-o", path).status, 0);
    const Bytes gif = file_contents(path);
    cr_assert_arr_eq(gif.data, "GIF89a", 6);
    int frames = 0;
    for (size_t i = 0; i + 3 <= gif.size; i++) {
        frames += memcmp(gif.data + i, "\x21\xF9\x04", 3) == 0;
    }
    cr_assert_eq(frames, 6, "the start and five moves, not %d", frames);
}

Test(render, says_what_is_wrong_and_writes_nothing) {
    const char *set = build_parlour();
    const char *out = scratch_path("out.png");
    assert_refused(hmesh("render", set), "-o OUT.png");
    assert_refused(hmesh("render", set, "-o", scratch_path("a.jpg")), "not \"a.jpg\"");
    assert_refused(hmesh("render", set, "-o", out, "--level", "9"), "no level 9");
    assert_refused(hmesh("render", set, "-o", out, "--move", "6"), "the replay has 5");
    assert_refused(hmesh("render", set, "-o", out, "--size", "0"), "--size");
    assert_refused(hmesh("render", set, "-o", out, "--board", "1"), "use --level");
    assert_refused(hmesh("render", set, "-o", out, "--mine"), "not solved level 1");
    assert_refused(hmesh("render", set, "-o", out, "--level", "2", "--solution"), "no stored");
    cr_assert_neq(stat(out, &(struct stat){0}), 0);
    const char *copy = scratch_file("set.png", file_contents(set));
    assert_refused(hmesh("render", copy, "-o", copy), "would replace");
}

Test(render, a_script_error_is_a_warning) {
    const Outcome outcome =
        hmesh("render", endings, "--level", "4", "--solution", "-o", "/dev/null");
    cr_assert_eq(outcome.status, 0);
    assert_contains(outcome.err, "division-by-zero");
}

Test(play, without_a_display_it_says_so) {
    assert_refused(hmesh("play", endings), "there is no display");
    assert_refused(hmesh("play", endings, "--level", "8"), "no level 8");
    assert_refused(hmesh("play", RULES "endings.txt"), "endings.txt: ");
}

static const char *linked(const char *name) {
    char *path = find_linked_set(scratch_path("sets/first.MB"), name, &(Report){0});
    const char *copy = formatted("%s", path ? path + strlen(scratch_path("")) : "nothing");
    free(path);
    return copy;
}

Test(play, a_link_finds_only_a_file_beside_the_set) {
    cr_assert(make_folders(scratch_path("sets/folder.MB"), &(Report){0}));
    scratch_file("outside.MB", bytes_of_string(""));
    scratch_file("sets/été.mb", bytes_of_string(""));
    cr_assert_str_eq(linked("ÉTÉ.MB"), "sets/été.mb");
    cr_assert_str_eq(linked("C:\\GAMES\\Été"), "sets/été.mb");
    cr_assert_str_eq(linked("../outside.MB"), "nothing");
    cr_assert_str_eq(linked(scratch_path("outside.MB")), "nothing");
    cr_assert_str_eq(linked("folder.MB"), "nothing");
    cr_assert_str_eq(linked(""), "nothing");
}
