/* A NumPy array, as it lies in a .npy file or in a member of a .npz archive. */
#ifndef OTB_CORE_FORMATS_NPY_H
#define OTB_CORE_FORMATS_NPY_H

#include "core/formats/binary.h"
#include "core/formats/parsers.h"

typedef struct otb_npy {
    otb_number_type type; /* of a number, or of each part of a complex one */
    bool is_complex, fortran_order;
    size_t rank, shape[OTB_MAX_AXES]; /* sides past the rank are 1 */
    size_t count;
    const char *data; /* points into the source */
} otb_npy;

/* Reads the header, and checks that exactly the promised numbers follow. */
otb_status otb_npy_open(const otb_source *source, otb_npy *array, otb_error *error);

/* The entry at `index` in C order: its real part, or its imaginary part. */
double otb_npy_real(const otb_npy *array, size_t index);
double otb_npy_imaginary(const otb_npy *array, size_t index);

/* Finds what a .npz source holds, and sets its kind. One array, which `name` may choose, takes the
 * archive's place as a .npy file. */
otb_status otb_npz_resolve(otb_pool *pool, otb_source *source, const char *name, otb_error *error);

/* The array `name` of a .npz source; its bytes live in the pool. */
otb_status otb_npz_array(otb_pool *pool, const otb_source *source, const char *name, otb_npy *array,
                         otb_error *error);

/* The member `name` of a .npz source, unpacked into a .npy source. */
otb_status otb_npz_member(otb_pool *pool, const otb_source *source, const char *name,
                          otb_source *member, otb_error *error);

otb_status otb_parse_npz_columns(otb_pool *pool, const otb_source *source, otb_columns *columns,
                                 otb_error *error);
otb_status otb_parse_npz_sparse(otb_pool *pool, const otb_source *source, unsigned allow,
                                otb_market *market, otb_error *error);

#endif
