#include "data/lookalikes.h"

#include <ctype.h>
#include <string.h>

#include "data/reader.h"

#define CONVERTED "; hmesh reads the .MB file that such a set may have been converted from"

static const struct {
    const char *magic;
    const char *kind;
} signatures[] = {
    {"FOR4", "an Autodesk Maya scene, which shares the .mb extension"},
    {"FOR8", "an Autodesk Maya scene, which shares the .mb extension"},
    {"MeshVersionFormatted", "a Medit 3D mesh"},
    {"PK\x03\x04", "a ZIP archive; unpack it first"},
    {"\x1F\x8B", "a gzip file; unpack it first"},
    {"7z\xBC\xAF", "a 7-Zip archive; unpack it first"},
    {"Rar!", "a RAR archive; unpack it first"},
    {"SZDD", "a file packed by Microsoft COMPRESS; expand it first"},
    {"KWAJ", "a file packed by Microsoft COMPRESS; expand it first"},
    {"MSCF", "a Microsoft cabinet; unpack it first"},
    {"StuffIt", "a StuffIt archive; unpack it first"},
    {"SIT!", "a StuffIt archive; unpack it first"},
    {"SQLite format 3", "an SQLite database, such as Free Hero Mesh's user cache"},
    {"\x89PNG", "a PNG picture"},
    {"GIF8", "a GIF picture"},
    {"\xFF\xD8\xFF", "a JPEG picture"},
    {"RIFF", "a RIFF file, such as a WAV sound"},
    {"%PDF", "a PDF document"},
    {"\177ELF", "a program"},
    {"MZ", "a DOS or Windows program"},
    {"\xCA\xFE\xBA\xBE", "a Java class or a macOS program"},
    {"version https://git-lfs", "a Git LFS pointer; fetch the real file with git lfs pull"},
    {"<!DOCTYPE", "a web page, perhaps from a failed download"},
    {"<!doctype", "a web page, perhaps from a failed download"},
    {"<html", "a web page, perhaps from a failed download"},
};

static bool ends_with(Bytes name, const char *ending) {
    const Bytes wanted = bytes_of_string(ending);
    return name.size >= wanted.size &&
           bytes_equal((Bytes){name.data + name.size - wanted.size, wanted.size}, wanted);
}

// Free Hero Mesh keeps a set in archives of named lumps. The first name tells which one this is.
static const char *free_hero_mesh_archive(Bytes bytes) {
    const Bytes name = bytes_before_zero(bytes);
    if (name.size > 64 || name.size + 5 > bytes.size) {
        return NULL;
    }
    if (ends_with(name, ".IMG") || ends_with(name, ".WAV") || ends_with(name, ".DEP") ||
        ends_with(name, ".MUL") || ends_with(name, "PICEDIT.CFG")) {
        return "the picture and sound file (.xclass) of a Free Hero Mesh set" CONVERTED;
    }
    if (ends_with(name, ".LVL") || ends_with(name, "CLASS.DEF") || ends_with(name, ".IDX")) {
        return "the level file (.level) of a Free Hero Mesh set" CONVERTED;
    }
    if (ends_with(name, ".SOL")) {
        return "the solution file (.solution) of a Free Hero Mesh set" CONVERTED;
    }
    if (ends_with(name, ".class") || ends_with(name, ".xclass") || ends_with(name, ".level") ||
        ends_with(name, ".solution")) {
        return "a composite Free Hero Mesh set" CONVERTED;
    }
    return NULL;
}

// Its class source is text in which some line opens a class: "($Name".
static bool is_free_hero_mesh_source(Bytes bytes) {
    return bytes_before_zero(bytes).size == bytes.size &&
           (bytes_start_with(bytes, "($") || memmem(bytes.data, bytes.size, "\n($", 3));
}

static bool is_text(Bytes bytes) {
    for (size_t i = 0; i < bytes.size; i++) {
        if (bytes.data[i] < ' ' && !isspace(bytes.data[i])) {
            return false;
        }
    }
    return true;
}

const char *lookalike_kind(Bytes bytes) {
    if (bytes.size == 0) {
        return "an empty file";
    }
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        if (bytes_start_with(bytes, signatures[i].magic)) {
            return signatures[i].kind;
        }
    }
    if (is_free_hero_mesh_source(bytes)) {
        return "the class source (.class) of a Free Hero Mesh set" CONVERTED;
    }
    const char *archive = free_hero_mesh_archive(bytes);
    return archive ? archive : is_text(bytes) ? "a text file" : NULL;
}
