/* A probability measure on finitely many points. */
#ifndef OTB_CORE_BASE_MEASURE_H
#define OTB_CORE_BASE_MEASURE_H

#include <stddef.h>

typedef struct otb_measure {
    size_t count, dimension;
    double *points; /* point i starts at points[i * dimension] */
    double *mass;   /* non-negative, and sums to 1 */
    /* For an image, point i is pixel (i / width, i % width), and empty pixels are kept with mass 0.
     * Both are 0 for any other measure. */
    size_t height, width;
} otb_measure;

#endif
