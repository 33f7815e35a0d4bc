/* One page of a TIFF file. Samples are taken from its strips or tiles at their full precision;
 * libtiff's own conversion to RGBA would cut them to 8 bits. */
#include "core/formats/tiff_file.h"

enum { MAX_CHANNELS = 5 }; /* CMYK and alpha */

typedef struct page {
    uint16_t photometric, bits, channels;
    otb_number_type type; /* of a sample, if it fills whole bytes */
    double full;          /* a sample at its brightest, and alpha where it is opaque */
    size_t colours;       /* the channels before any extra one */
    bool has_alpha, premultiplied;
    const uint16_t *palette[3];
    /* A block is a tile or a strip. It is stored as one plane, or as a plane for each channel. */
    size_t block_height, block_width, planes, row_bytes;
    unsigned char *block;
} page;

static uint16_t short_tag(TIFF *tiff, uint32_t tag, uint16_t fallback) {
    TIFFGetField(tiff, tag, &fallback);
    return fallback;
}

static size_t long_tag(TIFF *tiff, uint32_t tag, uint32_t fallback) {
    TIFFGetField(tiff, tag, &fallback);
    return fallback;
}

static otb_status unsupported(const otb_tiff_file *file, const char *what) {
    return OTB_FAIL(file->error, OTB_BAD_INPUT, "%s is a TIFF with %s; save it as PNG or .npy",
                    file->source->path, what);
}

static otb_status find_sample_type(const otb_tiff_file *file, page *in) {
    const uint16_t format = short_tag(file->tiff, TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT);
    const uint16_t bits = in->bits = short_tag(file->tiff, TIFFTAG_BITSPERSAMPLE, 1);
    const bool word = bits == 16 || bits == 32 || bits == 64;
    in->type = (otb_number_type){'u', bits / 8U, OTB_BIG_ENDIAN_HOST};
    in->full = ldexp(1, bits) - 1;
    if (format == SAMPLEFORMAT_IEEEFP && word) {
        in->type.kind = 'f';
        in->full = 1;
    } else if (format == SAMPLEFORMAT_INT && (word || bits == 8)) {
        in->type.kind = 'i';
        in->full = ldexp(1, bits - 1) - 1;
    } else if ((format != SAMPLEFORMAT_UINT && format != SAMPLEFORMAT_VOID) || bits == 0 ||
               (bits > 32 && !word)) {
        return unsupported(file, "complex or unusual samples");
    }
    return OTB_OK;
}

/* libtiff's JPEG decoder turns YCbCr into RGB. Elsewhere Y is the luma itself. */
static bool accept_ycbcr(TIFF *tiff, page *in) {
    if (short_tag(tiff, TIFFTAG_COMPRESSION, COMPRESSION_NONE) == COMPRESSION_JPEG &&
        in->planes == 1) {
        in->photometric = PHOTOMETRIC_RGB;
        return TIFFSetField(tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
    }
    uint16_t across;
    uint16_t down;
    return TIFFGetFieldDefaulted(tiff, TIFFTAG_YCBCRSUBSAMPLING, &across, &down) && across == 1 &&
           down == 1;
}

/* The channels that make a colour; 0 for a model that is not read. */
static size_t count_colours(TIFF *tiff, page *in) {
    switch (in->photometric) {
    case PHOTOMETRIC_MINISBLACK:
        return 1;
    case PHOTOMETRIC_MINISWHITE:
        return in->type.kind != 'f';
    case PHOTOMETRIC_PALETTE:
        return in->type.kind == 'u' && in->bits <= 16 &&
               TIFFGetField(tiff, TIFFTAG_COLORMAP, &in->palette[0], &in->palette[1],
                            &in->palette[2]);
    case PHOTOMETRIC_RGB:
        return 3;
    case PHOTOMETRIC_YCBCR:
        return accept_ycbcr(tiff, in) ? 3 : 0;
    case PHOTOMETRIC_SEPARATED:
        return short_tag(tiff, TIFFTAG_INKSET, INKSET_CMYK) == INKSET_CMYK && in->type.kind == 'u'
                   ? 4
                   : 0;
    default:
        return 0;
    }
}

/* Writers stretch 8-bit colours to a palette's 16 bits by 257, by 256, or not at all. */
static double palette_white(const page *in) {
    unsigned used = 0;
    for (size_t c = 0; c < 3; c++)
        for (size_t i = 0; i < (size_t)1 << in->bits; i++)
            used |= in->palette[c][i];
    return used <= 0xFF ? 0xFF : used & 0xFF ? 0xFFFF : 0xFF00;
}

static otb_status find_colours(const otb_tiff_file *file, page *in, otb_image *image) {
    TIFF *tiff = file->tiff;
    in->channels = short_tag(tiff, TIFFTAG_SAMPLESPERPIXEL, 1);
    in->planes = short_tag(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG) == PLANARCONFIG_SEPARATE
                     ? in->channels
                     : 1;
    in->photometric = short_tag(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
    in->colours = count_colours(tiff, in);
    if (in->colours == 0 || in->channels < in->colours)
        return unsupported(file, "colours that are not grey, RGB, CMYK or a palette");
    uint16_t extra_count = 0;
    const uint16_t *extras = NULL;
    TIFFGetField(tiff, TIFFTAG_EXTRASAMPLES, &extra_count, &extras);
    const uint16_t extra = extra_count > 0 ? extras[0] : EXTRASAMPLE_UNSPECIFIED;
    const bool unknown = in->channels > in->colours && extra == EXTRASAMPLE_UNSPECIFIED;
    if (in->channels > in->colours + 1 || (unknown && in->colours == 1) ||
        long_tag(tiff, TIFFTAG_IMAGEDEPTH, 1) > 1)
        return unsupported(file, "several bands in a page");
    if (unknown)
        image->doubt = "a channel beside the colours is not marked as alpha, and was not read; "
                       "save the image as PNG";
    in->has_alpha = in->channels > in->colours && !unknown;
    in->premultiplied = extra == EXTRASAMPLE_ASSOCALPHA;
    image->maximum = in->palette[0] ? palette_white(in) : in->full;
    return OTB_OK;
}

/* Tiles reach past the image's edges, and are decoded whole. */
static otb_status allocate_block(otb_pool *pool, const otb_tiff_file *file, const otb_image *image,
                                 page *in) {
    TIFF *tiff = file->tiff;
    const bool tiled = TIFFIsTiled(tiff);
    in->block_width = tiled ? long_tag(tiff, TIFFTAG_TILEWIDTH, 0) : image->width;
    in->block_height =
        tiled ? long_tag(tiff, TIFFTAG_TILELENGTH, 0)
              : otb_min_size(long_tag(tiff, TIFFTAG_ROWSPERSTRIP, UINT32_MAX), image->height);
    in->row_bytes = (in->block_width * in->bits * (in->channels / in->planes) + 7) / 8;
    const size_t bytes = otb_size_product(in->row_bytes * in->planes, in->block_height);
    if (bytes == 0)
        return otb_tiff_refuse(file);
    if (bytes > OTB_MAX_TIFF_BLOCK ||
        in->block_width > otb_max_size(2 * image->width, OTB_FREE_TILE_SIDE) ||
        in->block_height > otb_max_size(2 * image->height, OTB_FREE_TILE_SIDE))
        return OTB_FAIL(file->error, OTB_TOO_LARGE,
                        "%s: strips or tiles of %zu x %zu pixels are too large", file->source->path,
                        in->block_height, in->block_width);
    in->block = OTB_NEW(pool, bytes, unsigned char);
    return otb_pool_status(pool, file->error);
}

static otb_status decode_block(otb_tiff_file *file, const page *in, size_t top, size_t left,
                               size_t rows) {
    TIFF *tiff = file->tiff;
    const size_t plane_bytes = in->row_bytes * in->block_height;
    for (size_t plane = 0; plane < in->planes; plane++) {
        unsigned char *out = in->block + plane * plane_bytes;
        file->fault[0] = '\0';
        const tmsize_t decoded =
            TIFFIsTiled(tiff)
                ? TIFFReadEncodedTile(
                      tiff,
                      TIFFComputeTile(tiff, (uint32_t)left, (uint32_t)top, 0, (uint16_t)plane), out,
                      (tmsize_t)plane_bytes)
                : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, (uint32_t)top, (uint16_t)plane),
                                       out, (tmsize_t)plane_bytes);
        if (decoded < (tmsize_t)(rows * in->row_bytes) || file->fault[0])
            return otb_tiff_refuse(file);
    }
    return OTB_OK;
}

/* libtiff gives whole bytes in this machine's order; other samples are packed from the top bit. */
static double sample_at(const page *in, size_t row, size_t col, size_t channel) {
    const size_t plane = in->planes > 1 ? channel : 0;
    const size_t index = in->planes > 1 ? col : col * in->channels + channel;
    const unsigned char *bytes = in->block + (plane * in->block_height + row) * in->row_bytes;
    if (in->bits % 8 == 0)
        return otb_load_number(bytes + index * in->type.size, in->type);
    uint32_t value = 0;
    for (size_t bit = index * in->bits; bit < (index + 1) * in->bits; bit++)
        value = value << 1 | ((uint32_t)bytes[bit / 8] >> (7 - bit % 8) & 1);
    return value;
}

static double level_of(const page *in, const double *samples) {
    if (in->palette[0]) {
        const size_t index = (size_t)samples[0];
        return otb_luma(
            (double[]){in->palette[0][index], in->palette[1][index], in->palette[2][index]});
    }
    if (in->photometric == PHOTOMETRIC_SEPARATED)
        return otb_ink_luma(samples, in->full);
    if (in->photometric == PHOTOMETRIC_MINISWHITE)
        return in->full - samples[0];
    return in->photometric == PHOTOMETRIC_RGB ? otb_luma(samples) : samples[0];
}

static otb_status take_block(otb_tiff_file *file, const page *in, size_t top, size_t left,
                             otb_image *image) {
    const size_t rows = otb_min_size(in->block_height, image->height - top);
    const size_t cols = otb_min_size(in->block_width, image->width - left);
    OTB_TRY(decode_block(file, in, top, left, rows));
    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < cols; j++) {
            double samples[MAX_CHANNELS] = {0};
            const char *fault = NULL;
            for (size_t c = 0; !fault && c < in->colours + in->has_alpha; c++)
                fault = otb_value_fault(samples[c] = sample_at(in, i, j, c), OTB_REFUSE_NEGATIVE);
            const double opacity = in->has_alpha ? fmin(samples[in->colours] / in->full, 1) : 1;
            const double level = (in->premultiplied ? 1 : opacity) * level_of(in, samples);
            if (fault || (fault = otb_value_fault(level, OTB_REFUSE_NEGATIVE)))
                return OTB_FAIL(file->error, OTB_BAD_INPUT, "%s: pixel (%zu, %zu) %s",
                                file->source->path, top + i, left + j, fault);
            const size_t at = (top + i) * image->width + left + j;
            image->pixels[at] = level;
            if (in->has_alpha)
                image->opacity[at] = opacity;
            image->maximum = fmax(image->maximum, level);
        }
    }
    return OTB_OK;
}

otb_status otb_tiff_page(otb_pool *pool, otb_tiff_file *file, otb_image *image) {
    OTB_SCOPED_POOL(scratch);
    TIFF *tiff = file->tiff;
    page in = {0};
    *image = (otb_image){.height = long_tag(tiff, TIFFTAG_IMAGELENGTH, 0),
                         .width = long_tag(tiff, TIFFTAG_IMAGEWIDTH, 0)};
    OTB_TRY(find_sample_type(file, &in));
    OTB_TRY(find_colours(file, &in, image));
    /* Some of TIFF's compressions have no best ratio. */
    const bool raw = short_tag(tiff, TIFFTAG_COMPRESSION, COMPRESSION_NONE) == COMPRESSION_NONE;
    const size_t room = raw ? file->source->size * 8 / in.bits / in.channels : SIZE_MAX;
    OTB_TRY(otb_image_allocate(pool, file->source->path, room, image, file->error));
    if (in.has_alpha)
        image->opacity = OTB_NEW(pool, image->height * image->width, double);
    OTB_TRY(otb_pool_status(pool, file->error));
    OTB_TRY(allocate_block(&scratch, file, image, &in));
    for (size_t top = 0; top < image->height; top += in.block_height)
        for (size_t left = 0; left < image->width; left += in.block_width)
            OTB_TRY(take_block(file, &in, top, left, image));
    return otb_image_orient(pool, image, short_tag(tiff, TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT),
                            file->error);
}
