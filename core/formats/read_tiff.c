/* TIFF through libtiff: opening a file, and stacking its pages into a volume. */
#include "core/formats/tiff_file.h"

#include <string.h>

static tmsize_t on_read(thandle_t handle, void *out, tmsize_t wanted) {
    otb_tiff_file *file = handle;
    if (file->offset >= file->source->size)
        return 0;
    const size_t count = otb_min_size((size_t)wanted, file->source->size - file->offset);
    memcpy(out, file->source->bytes + file->offset, count);
    file->offset += count;
    file->furthest = otb_max_size(file->furthest, file->offset);
    return (tmsize_t)count;
}

static toff_t on_size(thandle_t handle) {
    const otb_tiff_file *file = handle;
    return file->source->size;
}

static toff_t on_seek(thandle_t handle, toff_t offset, int whence) {
    otb_tiff_file *file = handle;
    file->offset = offset + (whence == SEEK_CUR   ? file->offset
                             : whence == SEEK_END ? on_size(handle)
                                                  : 0);
    return file->offset;
}

static tmsize_t on_write(thandle_t handle __attribute__((unused)),
                         void *bytes __attribute__((unused)),
                         tmsize_t count __attribute__((unused))) {
    return -1;
}

static int on_close(thandle_t handle __attribute__((unused))) {
    return 0;
}

/* A handler returns 1 to keep libtiff from printing. */
__attribute__((format(printf, 4, 0))) static int
on_error(TIFF *tiff __attribute__((unused)), void *handle,
         const char *module __attribute__((unused)), const char *format, va_list arguments) {
    otb_tiff_file *file = handle;
    if (!file->fault[0])
        vsnprintf(file->fault, sizeof file->fault, format, arguments);
    return 1;
}

/* These decoders only warn of missing or corrupt data, and make up pixels for it. */
__attribute__((format(printf, 4, 0))) static int
on_warning(TIFF *tiff, void *handle, const char *module, const char *format, va_list arguments) {
    const bool corrupt = module && (otb_starts_with(module, "fax") ||
                                    otb_is_one_of(module, "jpeglib|libjpeg|packbitsdecode") ||
                                    otb_starts_with(format, "improper jpeg strip"));
    return corrupt ? on_error(tiff, handle, module, format, arguments) : 1;
}

otb_status otb_tiff_refuse(const otb_tiff_file *file) {
    return OTB_FAIL(file->error, OTB_BAD_INPUT,
                    "%s: the TIFF is truncated, damaged or unsupported: %s", file->source->path,
                    file->fault[0] ? file->fault : "it cannot be decoded");
}

static void close_tiff(void *tiff) {
    TIFFClose(tiff);
}

static otb_status open_file(otb_pool *pool, otb_tiff_file *file) {
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
    if (!options)
        return OTB_FAIL(file->error, OTB_NO_MEMORY, "out of memory");
    TIFFOpenOptionsSetErrorHandlerExtR(options, on_error, file);
    TIFFOpenOptionsSetWarningHandlerExtR(options, on_warning, file);
    TIFFOpenOptionsSetMaxSingleMemAlloc(options, OTB_MAX_TIFF_BLOCK);
    file->tiff = TIFFClientOpenExt("TIFF", "rm", file, on_read, on_write, on_seek, on_close,
                                   on_size, NULL, NULL, options);
    TIFFOpenOptionsFree(options);
    if (!file->tiff)
        return otb_tiff_refuse(file);
    otb_pool_adopt(pool, file->tiff, close_tiff);
    return otb_pool_status(pool, file->error);
}

/* The offsets of the directories that are pages; a thumbnail or an overview is none. */
typedef struct page_list {
    toff_t *offsets;
    size_t count, capacity;
} page_list;

static otb_status list_pages(otb_pool *pool, otb_tiff_file *file, page_list *pages) {
    for (size_t seen = 1;; seen++) {
        uint32_t type = 0;
        TIFFGetField(file->tiff, TIFFTAG_SUBFILETYPE, &type);
        if (!OTB_RESERVE(pool, pages->offsets, pages->capacity, pages->count + 1, toff_t))
            return OTB_FAIL(file->error, OTB_NO_MEMORY, "out of memory");
        pages->offsets[pages->count] = TIFFCurrentDirOffset(file->tiff);
        const bool last = TIFFLastDirectory(file->tiff);
        pages->count += !(type & FILETYPE_REDUCEDIMAGE) || (last && pages->count == 0);
        if (last)
            return OTB_OK;
        if (seen == OTB_MAX_TIFF_PAGES)
            return OTB_FAIL(file->error, OTB_TOO_LARGE, "%s: over %d pages", file->source->path,
                            OTB_MAX_TIFF_PAGES);
        file->fault[0] = '\0';
        if (!TIFFReadDirectory(file->tiff))
            return otb_tiff_refuse(file);
    }
}

/* What ImageJ, OME and tifffile say of a stack, in the description of its first page. */
typedef struct stack_description {
    double images;
    bool unlisted;   /* only the first page has a directory */
    bool hyperstack; /* the pages run over channels, or over both depth and time */
} stack_description;

static double number_after(const char *text, const char *key) {
    const char *at = strstr(text, key);
    double value;
    return at && otb_scan_real(at + strlen(key), false, &value) ? value : 1;
}

/* tifffile gives the shape of the array that it was handed. Sides of 1 are no axes. */
static size_t count_axes(const char *text) {
    static const char key[] = "{\"shape\": [";
    size_t axes = 0;
    double side;
    text = otb_starts_with(text, key) ? text + strlen(key) : "";
    for (; (text = otb_scan_real(text, false, &side)); text += strspn(text, ", "))
        axes += side > 1;
    return axes;
}

static stack_description describe_stack(TIFF *tiff) {
    const char *text = "";
    TIFFGetField(tiff, TIFFTAG_IMAGEDESCRIPTION, &text);
    const double channels =
        fmax(number_after(text, "\nchannels="), number_after(text, " SizeC=\""));
    const double slices = fmax(number_after(text, "\nslices="), number_after(text, " SizeZ=\""));
    const double frames = fmax(number_after(text, "\nframes="), number_after(text, " SizeT=\""));
    uint16_t samples = 1;
    TIFFGetField(tiff, TIFFTAG_SAMPLESPERPIXEL, &samples);
    return (stack_description){.images = number_after(text, "\nimages="),
                               .unlisted = strstr(text, "\"truncated\": true") != NULL,
                               .hyperstack = channels > samples || (slices > 1 && frames > 1) ||
                                             count_axes(text) > (samples > 1 ? 4U : 3U)};
}

static otb_status read_page(otb_pool *pool, otb_tiff_file *file, toff_t offset, otb_image *image) {
    file->fault[0] = '\0';
    if (offset != TIFFCurrentDirOffset(file->tiff) && !TIFFSetSubDirectory(file->tiff, offset))
        return otb_tiff_refuse(file);
    return otb_tiff_page(pool, file, image);
}

/* The pages of a volume agree in their sides and in the type of their samples. */
static uint32_t sample_type(TIFF *tiff) {
    uint16_t bits = 1;
    uint16_t format = SAMPLEFORMAT_UINT;
    TIFFGetField(tiff, TIFFTAG_BITSPERSAMPLE, &bits);
    TIFFGetField(tiff, TIFFTAG_SAMPLEFORMAT, &format);
    return (uint32_t)format << 16 | bits;
}

static otb_status read_volume(otb_pool *pool, otb_tiff_file *file, page_list pages,
                              otb_image *volume) {
    const char *path = file->source->path;
    uint32_t type = 0;
    for (size_t layer = 0; layer < pages.count; layer++) {
        OTB_SCOPED_POOL(scratch);
        otb_image page;
        OTB_TRY(read_page(&scratch, file, pages.offsets[layer], &page));
        const size_t area = page.height * page.width;
        if (layer == 0) {
            *volume =
                (otb_image){.height = page.height, .width = page.width, .layers = pages.count};
            type = sample_type(file->tiff);
        }
        if (page.height != volume->height || page.width != volume->width ||
            sample_type(file->tiff) != type || (layer > 0 && !page.opacity != !volume->opacity))
            return OTB_FAIL(
                file->error, OTB_BAD_INPUT,
                "%s: its %zu pages differ in size or type; choose one as FILE:INDEX, from 0", path,
                pages.count);
        if (area * pages.count > OTB_MAX_PIXELS)
            return OTB_FAIL(file->error, OTB_TOO_LARGE,
                            "%s: %zu pages of %zu x %zu pixels; the limit is %d in all", path,
                            pages.count, page.height, page.width, OTB_MAX_PIXELS);
        if (layer == 0) {
            volume->pixels = OTB_NEW(pool, area * pages.count, double);
            volume->opacity = page.opacity ? OTB_NEW(pool, area * pages.count, double) : NULL;
            OTB_TRY(otb_pool_status(pool, file->error));
        }
        memcpy(volume->pixels + layer * area, page.pixels, area * sizeof(double));
        if (volume->opacity && page.opacity)
            memcpy(volume->opacity + layer * area, page.opacity, area * sizeof(double));
        volume->maximum = fmax(volume->maximum, page.maximum);
        volume->doubt = page.doubt ? page.doubt : volume->doubt;
    }
    return OTB_OK;
}

/* Tags that libtiff does not follow may end a file, so only a second TIFF counts as unread data. */
static bool is_followed_by_tiff(const otb_tiff_file *file) {
    const char *rest = file->source->bytes + file->furthest;
    const size_t left = file->source->size - file->furthest;
    const size_t padding = otb_padding_length(rest, left);
    return otb_has_tiff_magic(rest + padding, left - padding);
}

otb_status otb_parse_tiff(otb_pool *pool, const otb_source *source, size_t index, otb_image *image,
                          otb_error *error) {
    otb_tiff_file file = {.source = source, .error = error};
    OTB_SCOPED_POOL(scratch);
    page_list pages = {0};
    OTB_TRY(open_file(&scratch, &file));
    const stack_description stack = describe_stack(file.tiff);
    OTB_TRY(list_pages(&scratch, &file, &pages));
    if (index == SIZE_MAX && (stack.unlisted || stack.images > (double)pages.count))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s is a stack that lists only %zu of its pages; save it as .npy",
                        source->path, pages.count);
    if (pages.count == 1 && index == SIZE_MAX)
        index = 0;
    if (index == SIZE_MAX ? stack.hyperstack : index >= pages.count)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s holds %zu pages%s; choose one as FILE:INDEX, with INDEX from 0 to %zu",
                        source->path, pages.count,
                        stack.hyperstack ? " of several channels or times" : "", pages.count - 1);
    OTB_TRY(index == SIZE_MAX ? read_volume(pool, &file, pages, image)
                              : read_page(pool, &file, pages.offsets[index], image));
    if (is_followed_by_tiff(&file))
        image->doubt = OTB_UNREAD_DATA;
    return OTB_OK;
}
