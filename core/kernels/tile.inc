/* Column c <- scale * (column c - the sum over j < c of column j * pivot(c, j)). */
static void OTB_AT_LEVEL(finish_column)(double *tile, const double *pivot, size_t c, double scale) {
    enum { VECTORS = OTB_TILE / VEC_LANES };
    vec column[VECTORS];
    for (size_t v = 0; v < VECTORS; v++)
        column[v] = vec_load(tile + c * OTB_TILE + v * VEC_LANES);
    for (size_t j = 0; j < c; j++) {
        const vec factor = vec_set(-pivot[j * OTB_TILE + c]);
        for (size_t v = 0; v < VECTORS; v++)
            column[v] = vec_fma(vec_load(tile + j * OTB_TILE + v * VEC_LANES), factor, column[v]);
    }
    for (size_t v = 0; v < VECTORS; v++)
        vec_store(tile + c * OTB_TILE + v * VEC_LANES, column[v] * scale);
}

static void OTB_AT_LEVEL(factor)(double *tile, const double *diagonal) {
    for (size_t c = 0; c < OTB_TILE; c++) {
        double *column = tile + c * OTB_TILE;
        OTB_AT_LEVEL(finish_column)(tile, tile, c, 1);
        const double inverse = column[c] > 1e-15 * diagonal[c] ? 1 / sqrt(column[c]) : 0;
        for (size_t r = 0; r < OTB_TILE; r++)
            column[r] = r > c ? column[r] * inverse : 0;
        column[c] = inverse;
    }
}

static void OTB_AT_LEVEL(divide)(double *tile, const double *pivot) {
    for (size_t c = 0; c < OTB_TILE; c++)
        OTB_AT_LEVEL(finish_column)(tile, pivot, c, pivot[c * OTB_TILE + c]);
}

static const otb_tile_kernels OTB_AT_LEVEL(kernels) = {OTB_AT_LEVEL(factor), OTB_AT_LEVEL(divide)};
