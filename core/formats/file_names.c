#include "core/formats/file_names.h"

#include "core/formats/cell.h"
#include "core/formats/files.h"
#include "core/formats/foreign.h"

#include <string.h>

static const struct {
    otb_named_format format;
    const char *suffixes, *shown;
} endings[] = {
    {OTB_NAMED_JSON, "json", ".json"},
    {OTB_NAMED_CSV, "csv", ".csv"},
    {OTB_NAMED_TSV, "tsv|tab", ".tsv"},
    {OTB_NAMED_NPY, "npy", ".npy"},
    {OTB_NAMED_NPZ, "npz", ".npz"},
    {OTB_NAMED_MARKET, "mtx", ".mtx"},
    {OTB_NAMED_DIMACS, "gr|dimacs", ".gr"},
    {OTB_NAMED_PICTURE, "png|svg|pdf", ".png, .svg, .pdf"},
    {OTB_NAMED_OTHER,
     "jpg|jpeg|tif|tiff|pgm|ppm|pnm|eps|ps|fits|nrrd|ply|obj|off|vtk|pcd|uai|cnf|clq|graphml|gml|"
     "gexf|dot|gv|net|xml|html|htm|yaml|yml|toml|docx|arff|mps|db",
     NULL}};

bool otb_has_suffix(const char *path, const char *suffixes) {
    char suffix[16] = {0};
    const size_t end = strlen(path) - (otb_ends_with(path, ".gz") ? strlen(".gz") : 0);
    const char *dot = memrchr(path, '.', end);
    const size_t length = dot ? (size_t)(path + end - dot) - 1 : 0;
    if (length == 0 || length >= sizeof suffix)
        return false;
    memcpy(suffix, dot + 1, length);
    return otb_is_one_of(suffix, suffixes);
}

otb_named_format otb_format_of_name(const char *path) {
    for (size_t i = 0; i < OTB_COUNT(endings); i++)
        if (otb_has_suffix(path, endings[i].suffixes))
            return endings[i].format;
    return otb_foreign_suffix(path) ? OTB_NAMED_OTHER : OTB_NAMED_NOTHING;
}

otb_status otb_check_name(const char *path, unsigned formats, const char *what, otb_error *error) {
    const otb_named_format named = otb_format_of_name(path);
    if (named == OTB_NAMED_NOTHING || (named & formats))
        return OTB_OK;
    OTB_SCOPED_POOL(scratch);
    otb_text shown = {.pool = &scratch};
    for (size_t i = 0; i < OTB_COUNT(endings); i++)
        if (endings[i].format & formats)
            otb_text_add(&shown, "%s%s", shown.length ? ", " : "", endings[i].shown);
    return OTB_FAIL(error, OTB_BAD_INPUT, "%s cannot be written as %s; end the name in one of: %s",
                    what, path, otb_text_string(&shown));
}

otb_status otb_check_folder_name(const char *path, const char *what, otb_error *error) {
    const bool promises =
        otb_format_of_name(path) != OTB_NAMED_NOTHING || otb_ends_with(path, ".gz");
    if (!promises || otb_file_exists(path))
        return OTB_OK;
    return OTB_FAIL(error, OTB_BAD_INPUT,
                    "%s is a folder of files, but %s names one file; leave out the ending, or "
                    "close the name with /",
                    what, path);
}
