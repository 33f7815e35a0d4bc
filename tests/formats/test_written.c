/* Files that NumPy, SciPy, PIL and tifffile wrote, against the numbers that they were given. */
#include "core/backends/process.h"
#include "core/base/data_path.h"
#include "core/formats/files.h"
#include "core/formats/npy.h"
#include "tests/formats/samples.h"

#define PYTHON "/usr/bin/python3"

static void write_samples(void) {
    if (otb_file_exists(test_path("expected")))
        return;
    const char *imports[] = {PYTHON, "-c", "import numpy, scipy, PIL, tifffile"};
    if (otb_process_succeed(&test_pool, OTB_WORDS(imports), NULL, NULL, &test_error) != OTB_OK) {
        assert_that(!getenv("OTBENCH_NO_SKIP"), "%s", test_error.message);
        skip();
    }
    const char *script; /* in a build tree, data/ is a link into the source */
    assert_ok(
        otb_data_path(&test_pool, "data/../tests/formats/write_samples.py", &script, &test_error));
    const char *command[] = {PYTHON, script, test_path("")};
    assert_ok(otb_process_succeed(&test_pool, OTB_WORDS(command), NULL, NULL, &test_error));
}

static const char *path_in(const char *folder, const char *name, const char *suffix) {
    return test_path(otb_format(&test_pool, "%s/%s%s", folder, name, suffix));
}

static otb_array matrix_as_array(otb_dense matrix) {
    return (otb_array){2, {matrix.rows, matrix.cols, 1}, matrix.values};
}

static otb_status read_numbers(otb_pool *pool, const char *path, otb_array *array,
                               const char **doubt) {
    otb_error *error = &test_error;
    otb_source source;
    size_t index;
    *doubt = NULL;
    OTB_TRY(otb_source_open_indexed(pool, path, &source, &index, error));
    if (otb_source_is_image(&source)) {
        otb_image image;
        OTB_TRY(otb_parse_image(pool, &source, index, &image, error));
        *array = image.layers > 1
                     ? (otb_array){3, {image.layers, image.height, image.width}, image.pixels}
                     : matrix_as_array((otb_dense){image.height, image.width, image.pixels});
        *doubt = image.doubt;
    } else if (source.kind == OTB_FILE_COLUMNS) {
        otb_columns columns;
        OTB_TRY(otb_parse_columns(pool, &source, &columns, error));
        *array = matrix_as_array(columns.values);
    } else if (source.kind == OTB_FILE_MARKET) {
        otb_dense dense;
        OTB_TRY(otb_read_dense(pool, path, OTB_ALLOW_COMPLEX, &dense, NULL, error));
        *array = matrix_as_array(dense);
    } else {
        assert_that(source.kind == OTB_FILE_NPY, "%s was taken for text", path);
        return otb_parse_array(pool, &source, OTB_ALLOW_FINITE, array, error);
    }
    return OTB_OK;
}

static const char *expected_words(const char *name) {
    otb_text words = {.pool = &test_pool};
    if (otb_file_exists(path_in("expected", name, ".txt")))
        assert_ok(otb_read_whole(&words, path_in("expected", name, ".txt"), &test_error));
    return words.chars;
}

static void check_numbers(const char *name) {
    otb_source source;
    otb_npy expected;
    otb_array found;
    const char *doubt;
    assert_ok(otb_source_open(&test_pool, path_in("expected", name, ".npy"), &source, &test_error));
    assert_ok(otb_npy_open(&source, &expected, &test_error));
    assert_ok(read_numbers(&test_pool, path_in("files", name, ""), &found, &doubt));
    assert_that(memcmp(found.shape, expected.shape, sizeof found.shape) == 0, "%s: wrong shape",
                name);
    for (size_t i = 0; i < expected.count; i++) {
        const double value = otb_npy_real(&expected, i);
        assert_that(isnan(value) ? isnan(found.values[i])
                                 : fabs(found.values[i] - value) <= 1e-15 * fabs(value),
                    "%s: number %zu is %.17g, not %.17g", name, i, found.values[i], value);
    }
    const char *words = expected_words(name);
    assert_that(words ? doubt && strstr(doubt, words) : !doubt, "%s: the warning is '%s'", name,
                doubt ? doubt : "");
}

TEST(every_file_gives_its_numbers) {
    write_samples();
    const otb_words names = otb_list_folder(&test_pool, test_path("expected"), ".npy");
    assert_true(names.count > 80);
    for (size_t i = 0; i < names.count; i++)
        check_numbers(names.items[i]);
}

TEST(every_faulty_file_is_refused) {
    write_samples();
    const otb_words names = otb_list_folder(&test_pool, test_path("expected"), ".txt");
    assert_true(names.count > 40);
    for (const char **name = names.items; name < names.items + names.count; name++) {
        otb_array found;
        const char *doubt;
        if (otb_file_exists(path_in("expected", *name, ".npy")))
            continue;
        const otb_status status =
            read_numbers(&test_pool, path_in("files", *name, ""), &found, &doubt);
        assert_that(status == OTB_BAD_INPUT && strstr(test_error.message, expected_words(*name)),
                    "%s: status %d, %s", *name, status, test_error.message);
    }
}

TEST(running_out_of_memory_is_reported) {
    static const char *const names[] = {"pages.tif",  "turned_6.tif", "turned_6.jpg",
                                        "packed.npz", "csr_True.npz", "measure.npz",
                                        "big.ply"};
    write_samples();
    for (size_t i = 0; i < OTB_COUNT(names); i++) {
        const char *path = path_in("files", names[i], "");
        bool failed = true;
        for (size_t nth = 1; failed; nth++) {
            OTB_SCOPED_POOL(pool);
            otb_array found;
            const char *doubt;
            test_fail_allocation(nth);
            const otb_status status = read_numbers(&pool, path, &found, &doubt);
            failed = test_fail_allocation(0);
            assert_that(status == (failed ? OTB_NO_MEMORY : OTB_OK), "%s, allocation %zu: %s",
                        names[i], nth, test_error.message);
        }
    }
}

TEST_SUITE(cmocka_unit_test(every_file_gives_its_numbers),
           cmocka_unit_test(every_faulty_file_is_refused),
           cmocka_unit_test(running_out_of_memory_is_reported))
