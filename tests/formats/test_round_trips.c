/* Every writer against its reader, on a full disk, and with each allocation failing in turn. */
#include "core/formats/json.h"
#include "tests/formats/samples.h"

#include <glob.h>
#include <unistd.h>

static double reals[] = {0.1, -0.0, 1e-320, 1.0 / 3, -1.7976931348623157e308, 123456789012345678.0};
static double grid[] = {0, 0, 0, 1, 0, 2, 1, 0, 1, 1, 1, 2};
static double masses[] = {0.1, 0, 0.2, 0.3, 1.0 / 3, 0.4 - 1.0 / 3};
static size_t starts[] = {0, 3, 6};
static uint32_t indices[] = {0, 1, 2, 0, 1, 3};

static otb_status trip_measure(otb_pool *pool, const char *path) {
    otb_measure back;
    OTB_TRY(otb_write_measure(path, &(otb_measure){6, 2, grid, masses, 2, 3}, &test_error));
    OTB_TRY(otb_read_measure(pool, path, &back, NULL, &test_error));
    assert_true(back.height == 2 && back.width == 3);
    assert_memory_equal(back.mass, masses, sizeof masses);
    return OTB_OK;
}

static otb_status check_dense(otb_pool *pool, const char *path) {
    otb_dense back;
    OTB_TRY(otb_read_dense(pool, path, 0, &back, NULL, &test_error));
    assert_true(back.rows == 2 && back.cols == 3);
    assert_memory_equal(back.values, reals, sizeof reals);
    return OTB_OK;
}

static otb_status trip_table(otb_pool *pool, const char *path) {
    OTB_TRY(otb_write_table(path, "a,b,c", reals, 2, 3, &test_error));
    return check_dense(pool, path);
}

static otb_status trip_npy(otb_pool *pool, const char *path) {
    OTB_TRY(otb_write_npy(path, OTB_NPY_F64, reals, (size_t[]){2, 3}, 2, &test_error));
    return check_dense(pool, path);
}

static otb_status trip_vector(otb_pool *pool, const char *path) {
    double *back;
    size_t count;
    OTB_TRY(otb_write_vector(path, masses, 6, &test_error));
    OTB_TRY(otb_read_weights(pool, path, &back, &count, NULL, &test_error));
    assert_memory_equal(back, masses, sizeof masses);
    return OTB_OK;
}

static otb_status trip_sparse(otb_pool *pool, const char *path) {
    otb_sparse back;
    OTB_TRY(otb_write_sparse(path, &(otb_sparse){2, 4, starts, indices, reals}, &test_error));
    OTB_TRY(otb_read_sparse(pool, path, 0, &back, NULL, &test_error));
    assert_memory_equal(back.col, indices, sizeof indices);
    assert_memory_equal(back.values, reals, sizeof reals);
    return OTB_OK;
}

static otb_status trip_graph(otb_pool *pool, const char *path) {
    const otb_graph graph = {
        .vertex_count = 9, .arc_count = 5, .tail = indices, .head = indices + 1, .weight = reals};
    otb_graph back;
    OTB_TRY(otb_write_graph(path, &graph, &test_error));
    OTB_TRY(otb_read_graph(pool, path, &back, NULL, &test_error));
    assert_int_equal(back.vertex_count, 9);
    assert_memory_equal(back.head, graph.head, 5 * sizeof(uint32_t));
    assert_memory_equal(back.weight, reals, 5 * sizeof(double));
    return OTB_OK;
}

static otb_status trip_json(otb_pool *pool, const char *path) {
    json_t *root = otb_json_adopt(pool, otb_json_reals(reals, 6));
    double *back;
    size_t count;
    OTB_TRY(otb_pool_status(pool, &test_error));
    OTB_TRY(otb_json_write(path, root, &test_error));
    OTB_TRY(otb_json_read(pool, path, &root, &test_error));
    OTB_TRY(otb_json_to_reals(pool, root, "root", &back, &count, &test_error));
    assert_memory_equal(back, reals, sizeof reals);
    return OTB_OK;
}

typedef otb_status action(otb_pool *pool, const char *path);

static const struct {
    action *run;
    const char *name;
} trips[] = {{trip_measure, "m.csv"}, {trip_table, "t.csv"},  {trip_npy, "d.npy"},
             {trip_vector, "v.txt"},  {trip_sparse, "s.mtx"}, {trip_graph, "g.gr"},
             {trip_json, "j.json"}};

/* The last round, in which nothing fails, must succeed. */
static void starve(action *run, const char *path) {
    bool starved = true;
    for (size_t nth = 1; starved; nth++) {
        OTB_SCOPED_POOL(pool);
        test_fail_allocation(nth);
        const otb_status status = run(&pool, path);
        starved = test_fail_allocation(0);
        assert_that(status == (starved ? OTB_NO_MEMORY : OTB_OK),
                    "%s, allocation %zu: status %d: %s", path, nth, status, test_error.message);
    }
}

TEST(files_read_back_exactly_or_run_out_of_memory) {
    for (size_t i = 0; i < OTB_COUNT(trips); i++)
        starve(trips[i].run, test_path(trips[i].name));
    glob_t leftovers;
    assert_int_equal(glob(test_path("*.partial"), 0, NULL, &leftovers), GLOB_NOMATCH);
}

TEST(a_full_disk_is_an_error) {
    for (size_t i = 0; i < OTB_COUNT(trips); i++) {
        const char *path = test_path(otb_format(&test_pool, "full-%s", trips[i].name));
        assert_int_equal(symlink("/dev/full", path), 0);
        assert_fails(trips[i].run(&test_pool, path), OTB_IO_ERROR, "No space left");
    }
}

static otb_status read_measure(otb_pool *pool, const char *path) {
    return otb_read_measure(pool, path, &(otb_measure){0},
                            &(otb_reading){.notes = &(otb_notes){.pool = pool}}, &test_error);
}

static otb_status read_graph(otb_pool *pool, const char *path) {
    return otb_read_graph(pool, path, &(otb_graph){0},
                          &(otb_reading){.notes = &(otb_notes){.pool = pool}}, &test_error);
}

static otb_status read_complex(otb_pool *pool, const char *path) {
    return otb_read_dense(pool, path, OTB_ALLOW_COMPLEX, &(otb_dense){0}, NULL, &test_error);
}

static otb_status read_cnf(otb_pool *pool, const char *path) {
    return otb_read_cnf(pool, path, &(otb_cnf){0}, NULL, &test_error);
}

static otb_status read_table(otb_pool *pool, const char *path) {
    return otb_read_table(pool, path, &(otb_table){0},
                          &(otb_reading){.notes = &(otb_notes){.pool = pool}}, &test_error);
}

TEST(forms_that_no_writer_makes_run_out_of_memory_too) {
    static const char *const graphs[] = {"a b\nb c\n", "1 3\n", "1 1000\n",
                                         "p sp 99999999 1\na 1 2\n",
                                         (MARKET "array real general\n1 1\n0\n")};
    for (size_t i = 0; i < OTB_COUNT(graphs); i++)
        starve(read_graph, sample_text(graphs[i]));
    starve(read_measure, sample_gzip("# x mass \n1 2\n", 14));
    starve(read_measure, sample_text("P2 1 1 9 5"));
    starve(read_measure,
           otb_format(&test_pool, "%s:0", SAMPLE_LITERAL("\0\0\x08\3\0\0\0\1\0\0\0\1\0\0\0\1a")));
    /* A PNG of one grey pixel. */
    starve(read_measure,
           SAMPLE_LITERAL(
               "\211PNG\15\12\32\12\0\0\0\15IHDR\0\0\0\1\0\0\0\1\10\0\0\0\0\72\176\233U\0\0\0\12IDA"
               "Tx\234c\340\4\0\0\13\0\12\303\53\356\222\0\0\0\0IEND\256B\140\202"));
    starve(read_cnf, sample_text("p cnf 4 2\n1 -2 3 0\n-1 2 4 0\n"));
    starve(read_table, sample_text(",H\xF6he\n0,1\n"));
    starve(read_complex, sample_text(MARKET "coordinate complex general\n1 1 1\n1 1 3 4\n"));
}

TEST_SUITE(cmocka_unit_test(files_read_back_exactly_or_run_out_of_memory),
           cmocka_unit_test(a_full_disk_is_an_error),
           cmocka_unit_test(forms_that_no_writer_makes_run_out_of_memory_too))
