/* NumPy's .npz archives, through libzip: a zip file with a .npy member for each array. */
#include "core/formats/npy.h"

#include <string.h>
#include <zip.h>

#define SUFFIX ".npy"
#define POINTS_ARRAY "points|coordinates|coords|positions"

static void discard_archive(void *archive) {
    zip_discard(archive);
}

static void close_member(void *member) {
    zip_fclose(member);
}

static otb_status refuse(const otb_source *source, zip_error_t *fault, otb_error *error) {
    const int code = zip_error_code_zip(fault);
    if (code == ZIP_ER_MEMORY)
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory while reading %s", source->path);
    return OTB_FAIL(error, OTB_BAD_INPUT, "%s: not a valid .npz archive: %s", source->path,
                    code == ZIP_ER_NOZIP ? "it is truncated" : zip_error_strerror(fault));
}

/* A zip file ends with a record that says where its directory lies. If the directory does not reach
 * that record, or data follows it, two files were joined, and libzip would read only one. */
static bool is_one_archive(const otb_source *source) {
    enum { RECORD = 22, SIZE_AT = 12, OFFSET_AT = 16, COMMENT_AT = 20, ZIP64_RECORDS = 56 + 20 };
    for (size_t end = source->size; end >= RECORD; end--) {
        const char *record = source->bytes + end - RECORD;
        if (memcmp(record, "PK\5\6", 4) != 0)
            continue;
        const size_t size = otb_load_bits(record + SIZE_AT, 4, false);
        const size_t offset = otb_load_bits(record + OFFSET_AT, 4, false);
        const size_t after =
            otb_min_size(end + otb_load_bits(record + COMMENT_AT, 2, false), source->size);
        const size_t gap = end - RECORD - offset - size;
        return (gap == 0 || gap == ZIP64_RECORDS || offset == UINT32_MAX) &&
               after + otb_padding_length(source->bytes + after, source->size - after) ==
                   source->size;
    }
    return false;
}

static otb_status open_archive(otb_pool *pool, const otb_source *source, zip_t **archive,
                               otb_error *error) {
    zip_error_t fault;
    zip_error_init(&fault);
    zip_source_t *buffer = zip_source_buffer_create(source->bytes, source->size, 0, &fault);
    *archive = buffer ? zip_open_from_source(buffer, ZIP_RDONLY, &fault) : NULL;
    const otb_status status = *archive ? OTB_OK : refuse(source, &fault, error);
    zip_error_fini(&fault);
    if (!*archive) {
        zip_source_free(buffer);
        return status;
    }
    otb_pool_adopt(pool, *archive, discard_archive);
    return otb_pool_status(pool, error);
}

/* The names of the arrays, as np.load gives them. */
static otb_status list_arrays(otb_pool *pool, const otb_source *source, otb_words *names,
                              otb_error *error) {
    zip_t *archive;
    OTB_TRY(open_archive(pool, source, &archive, error));
    if (!is_one_archive(source))
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: further data follows the .npz archive",
                        source->path);
    const zip_int64_t count = zip_get_num_entries(archive, 0);
    if (count < 1 || count > OTB_MAX_NPZ_ARRAYS)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s holds %lld arrays; expected 1 to %d",
                        source->path, (long long)count, OTB_MAX_NPZ_ARRAYS);
    for (zip_uint64_t i = 0; i < (zip_uint64_t)count; i++) {
        const char *name = zip_get_name(archive, i, 0);
        if (!name)
            return refuse(source, zip_get_error(archive), error);
        if (!otb_ends_with(name, SUFFIX))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "%s is a zip archive that holds '%.40s' beside arrays; unpack it",
                            source->path, name);
        name = otb_format(pool, "%.*s", (int)(strlen(name) - strlen(SUFFIX)), name);
        if (otb_words_hold(*names, name))
            return OTB_FAIL(error, OTB_BAD_INPUT, "%s holds two arrays named '%.40s'", source->path,
                            name);
        otb_words_add(pool, names, name);
    }
    return otb_pool_status(pool, error);
}

otb_status otb_npz_member(otb_pool *pool, const otb_source *source, const char *name,
                          otb_source *member, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    zip_t *archive;
    zip_stat_t about;
    OTB_TRY(open_archive(&scratch, source, &archive, error));
    const char *file_name = otb_format(&scratch, "%s" SUFFIX, name);
    OTB_TRY(otb_pool_status(&scratch, error));
    if (zip_stat(archive, file_name, 0, &about) != 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s holds no array '%.40s'", source->path, name);
    if (about.size > otb_size_product(source->size, OTB_BEST_DEFLATE_RATIO))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: the array '%.40s' claims more bytes than the archive can hold",
                        source->path, name);
    if (about.size > otb_max_input_bytes())
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "%s: the array '%.40s' would take over half of the memory here",
                        source->path, name);
    zip_file_t *file = zip_fopen_index(archive, about.index, 0);
    if (!file)
        return refuse(source, zip_get_error(archive), error);
    otb_pool_adopt(&scratch, file, close_member);
    OTB_TRY(otb_pool_status(&scratch, error));
    *member = (otb_source){.path = source->path, .kind = OTB_FILE_NPY, .size = about.size};
    member->bytes = OTB_NEW(pool, member->size + 1, char);
    OTB_TRY(otb_pool_status(pool, error));
    /* Reading on to the end makes libzip compare the checksum. */
    size_t done = 0;
    for (zip_int64_t count = 1; count > 0 && done <= member->size; done += (size_t)count)
        if ((count = zip_fread(file, member->bytes + done, member->size + 1 - done)) < 0)
            return refuse(source, zip_file_get_error(file), error);
    if (done != member->size || strncmp(member->bytes, OTB_NPY_MAGIC, strlen(OTB_NPY_MAGIC)) != 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the array '%.40s' is damaged", source->path,
                        name);
    return OTB_OK;
}

otb_status otb_npz_array(otb_pool *pool, const otb_source *source, const char *name, otb_npy *array,
                         otb_error *error) {
    otb_source member;
    OTB_TRY(otb_npz_member(pool, source, name, &member, error));
    member.path = otb_format(pool, "%s:%s", source->path, name);
    OTB_TRY(otb_pool_status(pool, error));
    return otb_npy_open(&member, array, error);
}

static const char *find_array(otb_words names, const char *choices) {
    for (size_t i = 0; i < names.count; i++)
        if (otb_is_one_of(names.items[i], choices))
            return names.items[i];
    return NULL;
}

/* The arrays of a measure: its points, or x, y and z; then its masses. */
typedef struct measure_arrays {
    const char *names[4];
    size_t count, coordinates;
} measure_arrays;

/* False unless these are all the arrays, so that nothing is left unread. */
static bool find_measure(otb_words names, measure_arrays *found) {
    static const char *const axes[] = {"x", "y", "z"};
    *found = (measure_arrays){.names = {find_array(names, POINTS_ARRAY)}};
    if (found->names[0])
        found->count = 1;
    else
        while (found->count < OTB_COUNT(axes) &&
               (found->names[found->count] = find_array(names, axes[found->count])))
            found->count++;
    found->coordinates = found->count;
    if ((found->names[found->count] = find_array(names, OTB_MASS_NAMES)))
        found->count++;
    return found->coordinates > 0 && found->count == names.count;
}

static otb_status ask_for_name(const otb_source *source, otb_words names, otb_error *error) {
    enum { MAX_LISTED = 8 };
    OTB_SCOPED_POOL(scratch);
    otb_text list = {.pool = &scratch};
    for (size_t i = 0; i < names.count && i < MAX_LISTED; i++)
        otb_text_add(&list, "%s%.24s", i ? ", " : "", names.items[i]);
    return OTB_FAIL(error, OTB_BAD_INPUT, "%s holds the arrays %s%s; choose one as FILE:NAME",
                    source->path, otb_text_string(&list), names.count > MAX_LISTED ? ", ..." : "");
}

otb_status otb_npz_resolve(otb_pool *pool, otb_source *source, const char *name, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_words names = {0};
    measure_arrays measure;
    OTB_TRY(list_arrays(&scratch, source, &names, error));
    if (!name && names.count == 1)
        name = names.items[0];
    if (name && otb_words_hold(names, name)) {
        otb_source member;
        OTB_TRY(otb_npz_member(pool, source, name, &member, error));
        otb_pool_release(pool, source->bytes);
        *source = member;
    } else if (!name && otb_words_hold(names, "format") && otb_words_hold(names, "shape")) {
        source->kind = OTB_FILE_MARKET;
    } else if (!name && find_measure(names, &measure)) {
        source->kind = OTB_FILE_COLUMNS;
    } else {
        return ask_for_name(source, names, error);
    }
    return OTB_OK;
}

/* Only points that stand in a single array may have two axes. */
static otb_status open_measure(otb_pool *pool, const otb_source *source, measure_arrays *found,
                               otb_npy *arrays, otb_error *error) {
    otb_words names = {0};
    OTB_TRY(list_arrays(pool, source, &names, error));
    bool fits = find_measure(names, found);
    for (size_t i = 0; fits && i < found->count; i++) {
        OTB_TRY(otb_npz_array(pool, source, found->names[i], &arrays[i], error));
        const size_t max_rank = i == 0 && found->coordinates == 1 ? 2 : 1;
        fits = arrays[i].count > 0 && !arrays[i].is_complex && arrays[i].rank <= max_rank &&
               arrays[i].shape[0] == arrays[0].shape[0];
    }
    if (fits)
        return OTB_OK;
    ask_for_name(source, names, error);
    otb_error_context(error, OTB_BAD_INPUT, "the shapes are not those of points and their masses");
    return OTB_BAD_INPUT;
}

otb_status otb_parse_npz_columns(otb_pool *pool, const otb_source *source, otb_columns *columns,
                                 otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    measure_arrays found;
    otb_npy arrays[OTB_COUNT(found.names)];
    OTB_TRY(open_measure(&scratch, source, &found, arrays, error));
    const size_t rows = arrays[0].shape[0];
    const size_t cols = arrays[0].shape[1] + found.count - 1;
    columns->axes = arrays[0].shape[1] + found.coordinates - 1;
    columns->names = OTB_NEW(pool, cols, const char *);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_dense_new(pool, rows, cols, &columns->values, error));
    for (size_t col = 0; col < cols; col++)
        columns->names[col] = col == columns->axes ? "mass"
                              : columns->axes <= 3 ? otb_format(pool, "%c", "xyz"[col])
                                                   : otb_format(pool, "x%zu", col + 1);
    double *value = columns->values.values;
    for (size_t row = 0; row < rows; row++)
        for (size_t i = 0; i < found.count; i++)
            for (size_t j = 0; j < arrays[i].shape[1]; j++)
                *value++ = otb_npy_real(&arrays[i], row * arrays[i].shape[1] + j);
    return otb_pool_status(pool, error);
}
