#include "core/base/data_path.h"
#include "core/base/numeric.h"
#include "tests/formats/samples.h"

#include <png.h>
#include <unistd.h>

static otb_image image;

static otb_status read_image(const char *path) {
    return otb_read_image(&test_pool, path, &image, &test_error);
}

/* Two equal rows of two pixels. A palette's entries are black and white. */
static const char *write_png(int type, int depth, int interlace, const char *row) {
    const char *path = test_path("in.png");
    FILE *stream = fopen(path, "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, stream);
    png_set_IHDR(png, info, 2, 2, depth, type, interlace, 0, 0);
    if (type == PNG_COLOR_TYPE_PALETTE)
        png_set_PLTE(png, info, (png_color[]){{0, 0, 0}, {255, 255, 255}}, 2);
    png_write_info(png, info);
    png_write_image(png, (png_bytep[]){(png_bytep)row, (png_bytep)row});
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(stream);
    return path;
}

TEST(every_png_colour_type_and_depth_is_read) {
    static const struct {
        int type, depth;
        const char *row, *levels;
    } cases[] = {
        {PNG_COLOR_TYPE_GRAY, 1, "\x40", "0 255"},
        {PNG_COLOR_TYPE_GRAY, 2, "\x70", "85 255"},
        {PNG_COLOR_TYPE_GRAY, 4, "\x1F", "17 255"},
        {PNG_COLOR_TYPE_GRAY, 8, "\1\2", "1 2"},
        {PNG_COLOR_TYPE_GRAY, 16, "\0\1\1\0", "1 256"},
        {PNG_COLOR_TYPE_PALETTE, 1, "\x80", "255 0"},
        {PNG_COLOR_TYPE_PALETTE, 8, "\0\1", "0 255"},
        {PNG_COLOR_TYPE_GA, 8, "\x0A\x33\7\xFF", "2 7"},
        {PNG_COLOR_TYPE_GA, 16, "\1\1\0\0\1\1\xFF\xFF", "0 257"},
        {PNG_COLOR_TYPE_RGB, 8, "\x64\0\0\7\7\7", "29.9 7"},
        {PNG_COLOR_TYPE_RGB, 16, "\0\0\3\xE8\0\0\0\0\0\0\3\xE8", "587 114"},
        {PNG_COLOR_TYPE_RGBA, 8, "\7\7\7\0\7\7\7\xFF", "0 7"},
        {PNG_COLOR_TYPE_RGBA, 16, "\1\1\1\1\1\1\0\0\1\1\1\1\1\1\xFF\xFF", "0 257"},
    };
    for (size_t i = 0; i < 2 * OTB_COUNT(cases); i++) {
        assert_ok(read_image(
            write_png(cases[i / 2].type, cases[i / 2].depth, (int)(i % 2), cases[i / 2].row)));
        assert_string_equal(sample_print(image.pixels + 2, 2), cases[i / 2].levels);
        assert_near(image.maximum, cases[i / 2].depth == 16 ? 65535 : 255, 0);
    }
    assert_int_equal(truncate(test_path("in.png"), 50), 0);
    assert_fails(read_image(test_path("in.png")), OTB_BAD_INPUT, "truncated");
}

TEST(pixel_indices_are_coordinates) {
    otb_measure measure;
    assert_ok(otb_read_measure(&test_pool, sample_text("P2\r\n# x\r\n3 2 9\r\n0 1 0\r\n0 0 3"),
                               &measure, NULL, &test_error));
    assert_true(measure.height == 2 && measure.width == 3);
    assert_string_equal(sample_print(measure.points, 12), "0 0 0 1 0 2 1 0 1 1 1 2");
    assert_string_equal(sample_print(measure.mass, 6), "0 0.25 0 0 0 0.75");
    assert_ok(read_image(sample_text("P5 2 1 255\n\n ")));
    assert_string_equal(sample_print(image.pixels, 2), "10 32");
}

TEST(faulty_images_are_refused) {
    static const sample_fault faults[] = {{"P5 2000000000 2000000000 255\nab", "promises"},
                                          {"P2 2 1 9\n1\n10\n", "in:3: a pixel is '10'"},
                                          {"P2 1 1 9 1 2", "more pixels"},
                                          {"P5 1 1 9\na", "maximum"},
                                          {"P5 1 1", "truncated"},
                                          {"1,2\n", "not an image"}};
    sample_check_faults(read_image, faults, OTB_COUNT(faults));
    assert_fails(read_image(SAMPLE_LITERAL("\0\0\x08\3\0\0\0\1\0\0\1\0\0\0\1\0ab")), OTB_BAD_INPUT,
                 "promises");
    assert_fails(read_image(SAMPLE_LITERAL("\0\0\x08\1\0\0\0\1a")), OTB_BAD_INPUT, "labels");
}

TEST(an_idx_file_gives_the_image_at_an_index) {
    const char *path = SAMPLE_LITERAL("\0\0\x08\3\0\0\0\2\0\0\0\1\0\0\0\2\1\2\3\4");
    assert_ok(read_image(otb_format(&test_pool, "%s:1", path)));
    assert_string_equal(sample_print(image.pixels, 2), "3 4");
    assert_fails(read_image(path), OTB_BAD_INPUT, "FILE:INDEX");
    assert_fails(read_image(otb_format(&test_pool, "%s:2", path)), OTB_BAD_INPUT, "from 0 to 1");
    assert_ok(otb_data_path(&test_pool, "data/mnist/t10k-first200-images-idx3-ubyte.gz", &path,
                            &test_error));
    assert_ok(read_image(otb_format(&test_pool, "%s:0", path)));
    assert_near(otb_sum_array(image.pixels, image.height * image.width), 18454, 0);
}

TEST_SUITE(cmocka_unit_test(every_png_colour_type_and_depth_is_read),
           cmocka_unit_test(pixel_indices_are_coordinates),
           cmocka_unit_test(faulty_images_are_refused),
           cmocka_unit_test(an_idx_file_gives_the_image_at_an_index))
