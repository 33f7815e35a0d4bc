#include "core/backends/qhull.h"

#include <libqhull_r/qhull_ra.h>

static void close_stream(void *stream) {
    fclose(stream);
}

static void free_hull(void *qh) {
    int long_blocks;
    int long_bytes;
    qh_freeqhull(qh, !qh_ALL);
    qh_memfreeshort(qh, &long_blocks, &long_bytes);
}

static otb_status list_facets(otb_pool *pool, qhT *qh, size_t points, otb_sparse *facets,
                              otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_triplet *entries = NULL;
    size_t count = 0;
    size_t capacity = 0;
    uint32_t row = 0;
    for (facetT *facet = qh->facet_list; facet && facet->next; facet = facet->next, row++) {
        const size_t size = (size_t)qh_setsize(qh, facet->vertices);
        OTB_RESERVE(&scratch, entries, capacity, count + size, otb_triplet);
        OTB_TRY(otb_pool_status(&scratch, error));
        vertexT **vertices = SETaddr_(facet->vertices, vertexT);
        for (size_t v = 0; v < size; v++)
            entries[count++] = (otb_triplet){row, (uint32_t)qh_pointid(qh, vertices[v]->point), 1};
    }
    return otb_sparse_from_triplets(pool, row, points, entries, count, facets, error);
}

otb_status otb_convex_hull(otb_pool *pool, const double *points, size_t count, size_t dimension,
                           otb_sparse *facets, otb_error *error) {
    if (otb_size_product(count, dimension) > INT_MAX)
        return OTB_FAIL(error, OTB_TOO_LARGE, "qhull takes under 2^31 coordinates");
    OTB_SCOPED_POOL(scratch);
    enum { MESSAGE_BYTES = 256 };
    char *message = OTB_NEW(&scratch, MESSAGE_BYTES, char);
    coordT *copy = OTB_COPY(&scratch, points, count * dimension, coordT);
    qhT *qh = OTB_NEW(&scratch, 1, qhT);
    OTB_TRY(otb_pool_status(&scratch, error));
    /* qhull writes to standard error unless it has another stream. */
    FILE *stream =
        otb_pool_adopt(&scratch, fmemopen(message, MESSAGE_BYTES - 1, "w"), close_stream);
    OTB_TRY(otb_pool_status(&scratch, error));
    qh_zero(qh, stream);
    otb_pool_adopt(&scratch, qh, free_hull);
    OTB_TRY(otb_pool_status(&scratch, error));
    /* Pp: no precision warnings. Q12: accept the wide facets of nearly repeated points. */
    char command[] = "qhull Pp Q12";
    const int code =
        qh_new_qhull(qh, (int)dimension, (int)count, copy, False, command, NULL, stream);
    if (code == qh_ERRnone)
        return list_facets(pool, qh, count, facets, error);
    fflush(stream);
    return OTB_FAIL(error, code == qh_ERRmem ? OTB_NO_MEMORY : OTB_BACKEND_ERROR, "qhull: %.*s",
                    (int)strcspn(message, "\n"), message);
}
