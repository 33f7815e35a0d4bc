/* What the parsers of images share. */
#ifndef OTB_CORE_FORMATS_IMAGE_H
#define OTB_CORE_FORMATS_IMAGE_H

#include "core/formats/binary.h"
#include "core/formats/parsers.h"

#define OTB_UNREAD_DATA "further data follows the image, and was not read; save the image again"

otb_status otb_parse_png(otb_pool *pool, const otb_source *source, otb_image *image,
                         otb_error *error);
otb_status otb_parse_jpeg(otb_pool *pool, const otb_source *source, otb_image *image,
                          otb_error *error);

/* Page `index`, or all pages for SIZE_MAX. */
otb_status otb_parse_tiff(otb_pool *pool, const otb_source *source, size_t index, otb_image *image,
                          otb_error *error);

/* Allocates the pixels of an image whose sides are set, if the file can hold `room` of them. */
otb_status otb_image_allocate(otb_pool *pool, const char *path, size_t room, otb_image *image,
                              otb_error *error);

/* Sets every pixel from big-endian samples of 1 or 2 bytes: grey or RGB, and then alpha if the
 * number of channels is even, for which the image must have its opacity allocated. */
void otb_image_fill(otb_image *image, const unsigned char *samples, size_t channels, size_t bytes);

/* The grey level of red, green and blue; and of cyan, magenta, yellow and black ink. */
double otb_luma(const double rgb[3]);
double otb_ink_luma(const double cmyk[4], double maximum);

/* Turns a single layer upright, given its orientation as TIFF and EXIF number it, from 1 to 8. */
otb_status otb_image_orient(otb_pool *pool, otb_image *image, unsigned orientation,
                            otb_error *error);

/* Sets the image's doubt if anything but padding follows the first `used` bytes. */
void otb_image_check_end(otb_image *image, const otb_source *source, size_t used);

#endif
