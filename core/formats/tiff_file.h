/* A TIFF file that libtiff reads from memory, with its messages caught. */
#ifndef OTB_CORE_FORMATS_TIFF_FILE_H
#define OTB_CORE_FORMATS_TIFF_FILE_H

#include "core/formats/image.h"

#include <tiffio.h>

typedef struct otb_tiff_file {
    TIFF *tiff;
    const otb_source *source;
    size_t offset, furthest; /* where libtiff reads next, and how far it has ever read */
    char fault[200];         /* the first sign of bad data since this was last emptied */
    otb_error *error;
} otb_tiff_file;

/* The error for a call of libtiff that failed. */
otb_status otb_tiff_refuse(const otb_tiff_file *file);

/* The current page, upright. For floats, which have no fixed white, the maximum is 1 or the
 * greatest level. */
otb_status otb_tiff_page(otb_pool *pool, otb_tiff_file *file, otb_image *image);

#endif
