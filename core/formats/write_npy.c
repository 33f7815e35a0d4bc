/* The writer of .npy arrays. */
#include "core/formats/write.h"

otb_status otb_write_npy(const char *path, otb_npy_type type, const void *values,
                         const size_t *shape, size_t rank, otb_error *error) {
    enum { PREAMBLE = 10, ALIGNMENT = 64 };
    static const char *const names[] = {
        [OTB_NPY_F64] = "f8", [OTB_NPY_U32] = "u4", [OTB_NPY_I64] = "i8"};
    OTB_SCOPED_POOL(scratch);
    otb_text header = {.pool = &scratch};
    otb_text_add(&header, "{'descr': '%c%s', 'fortran_order': False, 'shape': (",
                 __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? '>' : '<', names[type]);
    size_t count = 1;
    for (size_t axis = 0; axis < rank; axis++) {
        otb_text_add(&header, "%s%zu", axis ? ", " : "", shape[axis]);
        count *= shape[axis];
    }
    otb_text_add(&header, "%s), }", rank == 1 ? "," : "");
    otb_text_add(&header, "%*s\n", (int)(ALIGNMENT - 1 - (PREAMBLE + header.length) % ALIGNMENT),
                 "");
    OTB_TRY(otb_pool_status(&scratch, error));
    if (header.length > UINT16_MAX)
        return OTB_FAIL(error, OTB_TOO_LARGE, "%s: %zu axes are too many for .npy", path, rank);
    otb_output *output;
    OTB_TRY(otb_output_open(&scratch, path, &output, error));
    fprintf(output->stream, "\x93NUMPY%c%c%c%c%s", 1, 0, (int)(header.length & 255),
            (int)(header.length >> 8), otb_text_string(&header));
    if (count > 0)
        fwrite(values, type == OTB_NPY_U32 ? 4 : 8, count, output->stream);
    return otb_output_commit(output, error);
}
