/* The writers of .npy arrays and .npz archives. */
#include "core/formats/binary.h"
#include "core/formats/source.h"
#include "core/formats/write.h"

#include <zip.h>

static const struct {
    const char *name;
    size_t size;
} types[] = {[OTB_NPY_F64] = {"f8", 8},
             [OTB_NPY_U32] = {"u4", 4},
             [OTB_NPY_I64] = {"i8", 8},
             [OTB_NPY_S3] = {"S3", 3}};

/* Appends all that comes before the numbers, and returns the size of those. */
static size_t add_header(otb_text *file, otb_npy_type type, const size_t *shape, size_t rank) {
    enum { PREAMBLE = 10, ALIGNMENT = 64 };
    otb_text header = {.pool = file->pool};
    otb_text_add(&header, "{'descr': '%c%s', 'fortran_order': False, 'shape': (",
                 OTB_BIG_ENDIAN_HOST ? '>' : '<', types[type].name);
    size_t size = types[type].size;
    for (size_t axis = 0; axis < rank; axis++) {
        otb_text_add(&header, "%s%zu", axis ? ", " : "", shape[axis]);
        size *= shape[axis];
    }
    otb_text_add(&header, "%s), }", rank == 1 ? "," : "");
    otb_text_add(&header, "%*s\n", (int)(ALIGNMENT - 1 - (PREAMBLE + header.length) % ALIGNMENT),
                 "");
    const char version_and_length[] = {1, 0, (char)(header.length & 255),
                                       (char)(header.length >> 8)};
    otb_text_add(file, OTB_NPY_MAGIC);
    otb_text_add_bytes(file, version_and_length, sizeof version_and_length);
    otb_text_add(file, "%s", otb_text_string(&header));
    return size;
}

otb_status otb_write_npy(const char *path, otb_npy_type type, const void *values,
                         const size_t *shape, size_t rank, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_text header = {.pool = &scratch};
    const size_t size = add_header(&header, type, shape, rank);
    OTB_TRY(otb_pool_status(&scratch, error));
    if (header.length > UINT16_MAX)
        return OTB_FAIL(error, OTB_TOO_LARGE, "%s: %zu axes are too many for .npy", path, rank);
    otb_output *output;
    OTB_TRY(otb_output_open(&scratch, path, &output, error));
    fwrite(header.chars, 1, header.length, output->stream);
    if (size > 0)
        fwrite(values, 1, size, output->stream);
    return otb_output_commit(output, error);
}

static void free_source(void *source) {
    zip_source_free(source);
}

/* Stored plainly and dated 1980, as by np.savez, so that equal arrays give equal files. */
static bool add_member(otb_pool *pool, zip_t *archive, const otb_named_array *array) {
    enum { FIRST_DOS_DATE = 1 << 5 | 1 };
    otb_text header = {.pool = pool};
    const size_t size = add_header(&header, array->type, array->shape, array->rank);
    const char *name = otb_format(pool, "%s.npy", array->name);
    const zip_buffer_fragment_t parts[] = {{(zip_uint8_t *)header.chars, header.length},
                                           {(zip_uint8_t *)array->values, size}};
    zip_source_t *source =
        pool->failed ? NULL : zip_source_buffer_fragment(archive, parts, size > 0 ? 2 : 1, 0);
    const zip_int64_t index = source ? zip_file_add(archive, name, source, 0) : -1;
    if (index < 0)
        zip_source_free(source);
    return index >= 0 &&
           zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_STORE, 0) == 0 &&
           zip_file_set_dostime(archive, (zip_uint64_t)index, 0, FIRST_DOS_DATE, 0) == 0;
}

/* The archive is built in memory, where only an allocation can fail. */
static bool build_archive(otb_pool *pool, zip_source_t *buffer, const otb_named_array *arrays,
                          size_t count) {
    zip_t *archive = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
    if (!archive)
        return false;
    zip_source_keep(buffer);
    bool built = true;
    for (size_t i = 0; built && i < count; i++)
        built = add_member(pool, archive, &arrays[i]);
    if (built && zip_close(archive) == 0)
        return true;
    zip_discard(archive);
    return false;
}

otb_status otb_write_npz(const char *path, const otb_named_array *arrays, size_t count,
                         otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_output *output;
    OTB_TRY(otb_output_open(&scratch, path, &output, error));
    zip_source_t *buffer =
        otb_pool_adopt(&scratch, zip_source_buffer_create(NULL, 0, 0, NULL), free_source);
    char block[1 << 16];
    zip_int64_t size = -1;
    if (buffer && build_archive(&scratch, buffer, arrays, count) && zip_source_open(buffer) == 0)
        while ((size = zip_source_read(buffer, block, sizeof block)) > 0)
            fwrite(block, 1, (size_t)size, output->stream);
    if (size < 0)
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory while writing %s", path);
    return otb_output_commit(output, error);
}
