/* The tuning constants of exact transport. They affect its speed, and never a value. Each group
 * names the cases of suites/speed-exact.json by which it is fitted. */
#ifndef OTB_SOLVERS_OT_EXACT_TUNING_H
#define OTB_SOLVERS_OT_EXACT_TUNING_H

/* Point clouds: the cases clouds, reach and growth-clouds. */
enum {
    OTB_MULTISCALE_BASE_NODES = 128, /* an instance this small is not coarsened */
    OTB_PRICED_FIRST_WIDTH = 8,      /* the arcs that each row and column starts with */
    OTB_PRICED_LATER_WIDTH = 4,      /* and adds in a round */
    /* A block of the simplex method's search is the root of the arcs over this. That is smaller
       than usual, since the candidates are good arcs already. */
    OTB_BLOCK_DIVISOR = 8,
    OTB_MIN_BLOCK = 16,
    OTB_SPREAD_SAMPLES = 64 /* the points that choose the axis of a split */
};

/* A table of costs beats the trees if it is small, or in so many dimensions that boxes overlap: the
 * case growth-64-dimensions. */
enum { OTB_TREE_DIMENSIONS = 8, OTB_SMALL_TABLE = 16384, OTB_LARGE_TABLE = 400000000 };

/* Images: the cases mnist-*, growth-images and large-images. */
enum {
    OTB_GRID_BASE_PIXELS = 64,
    OTB_GRID_MAX_SPARSITY = 8, /* pixels for each one with mass */
    OTB_PYRAMID_BASE_NODES = 2048,
    OTB_PYRAMID_MAX_SPARSITY = 32,
    OTB_PYRAMID_FIRST_WIDTH = 12,
    OTB_PYRAMID_LATER_WIDTH = 4,
    OTB_RAISES_PER_NODE = 3 /* between two global updates */
};

/* Explicit costs. No suite times them, so these are not fitted. Lines are ordered by their costs at
 * a few landmarks, and merged if sampled neighbours differ by less than a share of what distant
 * lines do. */
enum { OTB_LANDMARKS = 8, OTB_RESEMBLANCE_SAMPLES = 256 };
#define OTB_RESEMBLANCE_SHARE 0.6

#endif
