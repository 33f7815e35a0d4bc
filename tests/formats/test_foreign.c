/* Formats that are refused by name, tables that resemble them, and data that follows the data. */
#include "core/formats/files.h"
#include "core/formats/source.h"
#include "tests/formats/samples.h"

static otb_source source;

static otb_status open_text(const char *path) {
    OTB_TRY(otb_source_open(&test_pool, path, &source, &test_error));
    return otb_source_expect_text(&source, "a table", &test_error);
}

TEST(text_formats_are_named) {
    const sample_fault faults[] = {
        {"# cube\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1/1 2/2 3/3\n", "an OBJ file"},
        {"solid a\n facet normal 0 0 1\n", "an STL file"},
        {"OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n", "an OFF file"},
        {"MARKOV\n1\n2\n1\n1 0\n2\n0.5 0.5\n", "a UAI file"},
        {"network unknown {\n}\nvariable a {\n}\n", "a BIF file"},
        {"<?xml version='1.0'?>\n<graphml><graph/></graphml>\n", "a GraphML file"},
        {"<?xml version='1.0'?>\n<gexf></gexf>", "a GEXF file"},
        {"<svg width='1'><g/></svg>", "an SVG file"},
        {"Creator \"x\"\ngraph\n[\n node [ id 1 ]\n]\n", "a GML file"},
        {"% two\n*Vertices 2\n1 a\n2 b\n*Arcs\n1 2\n", "a Pajek file"},
        {"/* a */ strict digraph G {\n a -> b;\n}\n", "a DOT file"},
        {"graph { a -- b }", "a DOT file"},
        {"@RELATION a\n@ATTRIBUTE x REAL\n@DATA\n1\n", "an ARFF file"},
        {"SIMPLE  =                    T", "a FITS file"},
        {"[[1, 2],\n [3, 4]]\n", "a JSON file"},
        {"{\"x\": \"]\"}\n{\"x\": 2}\n", "a JSON file"}};
    sample_check_faults(open_text, faults, OTB_COUNT(faults));
    assert_fails(open_text(test_file("cloud.obj", "v 0 0 0 1 1 1\n")), OTB_BAD_INPUT,
                 "an OBJ file");
}

TEST(binary_formats_are_named) {
    static const struct {
        size_t offset;
        const char *magic, *file, *words;
    } formats[] = {{0, "\x89HDF\r\n", "a", "an HDF5 file"},
                   {0, "\x89HDF\r\n", "a.nc", "a NetCDF file"},
                   {0, "CDF\1", "a", "a NetCDF file"},
                   {0, "PAR1", "a", "a Parquet file"},
                   {0, "ARROW1", "a", "a Feather or Arrow file"},
                   {0, "X\n", "a", "an RDS file"},
                   {0, "RDX3\n", "a", "an RData file"},
                   {0, "\xFD\x37zXZ", "a.RData", "an RData file"},
                   {0, "\x28\xB5\x2F\xFD", "a", "a zstd file"},
                   {0, "\xD0\xCF\x11\xE0", "a", "an XLS file"},
                   {0, "HIC", "a", "a .hic file"},
                   {344, "n+1", "a", "a NIfTI file"},
                   {128, "DICM", "a", "a DICOM file"},
                   {80, "\6", "a", "an STL file"},
                   {0, "", "a.mat", "a MAT file"},
                   {0, "", "a", "is not text"}};
    for (size_t i = 0; i < OTB_COUNT(formats); i++) {
        char bytes[84 + 6 * 50] = {0};
        memcpy(bytes + formats[i].offset, formats[i].magic, strlen(formats[i].magic));
        const char *path = test_path(formats[i].file);
        assert_ok(otb_write_bytes(path, bytes, sizeof bytes, &test_error));
        assert_fails(open_text(path), OTB_BAD_INPUT, formats[i].words);
    }
}

TEST(a_table_is_never_taken_for_another_format) {
    static const char *const tables[] = {"BM,PAR1\n1,2\n",
                                         "PAR1,PAR2\n1,2\n",
                                         "GIF89a,x\n1,2\n",
                                         "MATLAB 5 results\n1 2\n",
                                         "ply\n1\n2\n",
                                         "ply format 1\nformat ply 2\n",
                                         "BAYES\n1\n2\n3\n",
                                         "Markov\n1 2\n3 4\n",
                                         "OFF\n1 2 3\n4 5 6\n",
                                         "solid liquid 1\nliquid solid 2\n",
                                         "v 1 2 3\nf 4 5 6\ng 7 8 9\n",
                                         "v 0 0 0\nv 1 0 0\nv 0 1 0\n",
                                         "v f 1\nf v 2\n",
                                         "graph tree {}\ntree graph {'weight': 2}\n",
                                         "network a {'weight': 1}\n",
                                         "[0,1] [1,2]\n[1,2] [0,1]\n",
                                         "[m],[s]\n1,2\n",
                                         "<a> <b>\n<b> <a>\n",
                                         "II,MM\n1,2\n",
                                         "A\n1\n2\n",
                                         "P1 P2\nP2 P1\n"};
    for (size_t i = 0; i < OTB_COUNT(tables); i++)
        assert_that(open_text(sample_text(tables[i])) == OTB_OK, "%s: %s", tables[i],
                    test_error.message);
}

TEST(nothing_after_the_data_is_dropped) {
    otb_text bytes = {.pool = &test_pool};
    for (int member = 0; member < 2; member++) {
        assert_ok(otb_read_whole(&bytes, sample_gzip("1\n", 2), &test_error));
        otb_text_add_bytes(&bytes, "\0\0\0", 3);
    }
    assert_ok(open_text(sample_bytes(bytes.chars, bytes.length)));
    assert_string_equal(source.bytes, "1\n1\n");
    otb_text_add(&bytes, "2\n3\n");
    assert_fails(open_text(sample_bytes(bytes.chars, bytes.length)), OTB_BAD_INPUT, "damaged");
    otb_cnf cnf;
    assert_ok(
        otb_read_cnf(&test_pool, sample_text("p cnf 1 1\n1 0\n%\n0\n"), &cnf, NULL, &test_error));
    assert_fails(
        otb_read_cnf(&test_pool, sample_text("p cnf 1 1\n1 0\n%\n-1 0\n"), &cnf, NULL, &test_error),
        OTB_BAD_INPUT, "data follows");
}

TEST_SUITE(cmocka_unit_test(text_formats_are_named), cmocka_unit_test(binary_formats_are_named),
           cmocka_unit_test(a_table_is_never_taken_for_another_format),
           cmocka_unit_test(nothing_after_the_data_is_dropped))
