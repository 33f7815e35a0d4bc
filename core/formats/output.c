#include "core/formats/output.h"

#include "core/formats/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>

static otb_status cannot_write(const char *path, int cause, otb_error *error) {
    const bool wrong_path = cause == ENOENT || cause == ENOTDIR || cause == EISDIR;
    return OTB_FAIL(error, wrong_path ? OTB_BAD_INPUT : OTB_IO_ERROR, "cannot write %s: %s", path,
                    strerror(cause));
}

/* Where the bytes for a path go. */
typedef struct target {
    const char *path; /* past all symbolic links, so that a link's file is replaced, not the link */
    int descriptor;   /* of this process, or -1 */
    bool direct;      /* it cannot be replaced by renaming */
} target;

/* The links in /proc/PID/fd, where /dev/stdout and /dev/fd lead, stand for open files. Replacing or
 * reopening such a file would lose what the shell's >> is adding to. */
static bool is_open_file(otb_pool *pool, const char *link, int *descriptor) {
    const char *folder = otb_absolute_path(pool, otb_folder_of(pool, link));
    if (strncmp(folder, "/proc/", strlen("/proc/")) != 0 || !otb_ends_with(folder, "/fd"))
        return false;
    const char *own = otb_format(pool, "%s/", otb_absolute_path(pool, "/proc/self"));
    const char *slash = strrchr(link, '/');
    if (strncmp(folder, own, strlen(own)) == 0)
        *descriptor = (int)strtol(slash ? slash + 1 : link, NULL, 10);
    return true;
}

static otb_status find_target(otb_pool *pool, const char *path, target *found, otb_error *error) {
    enum { MAX_LINKS = 40 }; /* as in Linux */
    struct stat about;
    const bool exists = stat(path, &about) == 0;
    if (exists && S_ISDIR(about.st_mode))
        return cannot_write(path, EISDIR, error);
    *found = (target){otb_format(pool, "%s", path), -1, exists && !S_ISREG(about.st_mode)};
    for (size_t links = 0; links <= MAX_LINKS; links++) {
        char next[PATH_MAX] = {0};
        if (readlink(found->path, next, sizeof next - 1) < 0)
            return otb_pool_status(pool, error);
        if (is_open_file(pool, found->path, &found->descriptor)) {
            found->direct = true;
            const int flags = found->descriptor < 0 ? O_WRONLY : fcntl(found->descriptor, F_GETFL);
            return (flags & O_ACCMODE) == O_RDONLY ? cannot_write(path, EBADF, error)
                                                   : otb_pool_status(pool, error);
        }
        found->path = *next == '/'
                          ? otb_format(pool, "%s", next)
                          : otb_format(pool, "%s/%s", otb_folder_of(pool, found->path), next);
    }
    return cannot_write(path, ELOOP, error);
}

static FILE *open_directly(const target *to) {
    if (to->descriptor < 0)
        return fopen(to->path, "abe");
    const int copy = fcntl(to->descriptor, F_DUPFD_CLOEXEC, 0);
    FILE *stream = copy < 0 ? NULL : fdopen(copy, "wb");
    if (copy >= 0 && !stream)
        close(copy);
    return stream;
}

typedef struct compressor {
    z_stream zlib;
    FILE *file; /* whose error flag tells of a failed write */
} compressor;

static void deflate_into_file(compressor *gzip, int flush) {
    do {
        Bytef block[1 << 15];
        gzip->zlib.next_out = block;
        gzip->zlib.avail_out = sizeof block;
        deflate(&gzip->zlib, flush);
        fwrite(block, 1, sizeof block - gzip->zlib.avail_out, gzip->file);
    } while (gzip->zlib.avail_out == 0);
}

static ssize_t compress_bytes(void *cookie, const char *bytes, size_t count) {
    compressor *gzip = cookie;
    gzip->zlib.next_in = (const Bytef *)bytes;
    for (size_t left = count; left > 0;) {
        gzip->zlib.avail_in = left < UINT_MAX ? (uInt)left : UINT_MAX;
        left -= gzip->zlib.avail_in;
        deflate_into_file(gzip, Z_NO_FLUSH);
    }
    return (ssize_t)count;
}

static int finish_compressing(void *cookie) {
    compressor *gzip = cookie;
    deflate_into_file(gzip, Z_FINISH);
    deflateEnd(&gzip->zlib);
    return 0;
}

static otb_status start_compressing(compressor *gzip, otb_output *output, otb_error *error) {
    enum { GZIP_WINDOW = MAX_WBITS + 16, MEMORY_LEVEL = 8 }; /* zlib's defaults */
    const cookie_io_functions_t calls = {.write = compress_bytes, .close = finish_compressing};
    gzip->file = output->file;
    output->stream = NULL;
    if (deflateInit2(&gzip->zlib, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW, MEMORY_LEVEL,
                     Z_DEFAULT_STRATEGY) == Z_OK &&
        (output->stream = fopencookie(gzip, "w", calls)))
        return OTB_OK;
    deflateEnd(&gzip->zlib);
    return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
}

static void close_compressor(otb_output *output) {
    if (output->stream && output->stream != output->file)
        fclose(output->stream);
    output->stream = NULL;
}

static void discard(void *resource) {
    otb_output *output = resource;
    close_compressor(output);
    if (output->file)
        fclose(output->file);
    if (output->temporary)
        unlink(output->temporary);
}

otb_status otb_output_open(otb_pool *pool, const char *path, otb_output **output,
                           otb_error *error) {
    target to;
    OTB_TRY(find_target(pool, path, &to, error));
    const char *temporary = otb_format(pool, "%s.%ld.partial", to.path, (long)gettid());
    compressor *gzip = otb_ends_with(path, ".gz") ? OTB_NEW(pool, 1, compressor) : NULL;
    otb_output *made = OTB_NEW(pool, 1, otb_output);
    OTB_TRY(otb_pool_status(pool, error));
    otb_pool_adopt(pool, made, discard);
    OTB_TRY(otb_pool_status(pool, error));
    made->path = to.path;
    made->stream = made->file = to.direct ? open_directly(&to) : fopen(temporary, "wbe");
    if (!made->file)
        return cannot_write(path, errno, error);
    made->temporary = to.direct ? NULL : temporary;
    *output = made;
    return gzip ? start_compressing(gzip, made, error) : OTB_OK;
}

/* Opening a named pipe would wait for its reader, and closing it would end that reader's input. */
otb_status otb_output_check(const char *path, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    target to;
    otb_output *output;
    OTB_TRY(find_target(&scratch, path, &to, error));
    if (to.descriptor < 0 && access(path, W_OK) != 0 && errno != ENOENT)
        return cannot_write(path, errno, error);
    return to.direct ? OTB_OK : otb_output_open(&scratch, path, &output, error);
}

otb_status otb_output_commit(otb_output *output, otb_error *error) {
    FILE *file = output->file;
    close_compressor(output);
    if (fflush(file) != 0 || ferror(file) || (output->temporary && fsync(fileno(file)) != 0))
        return cannot_write(output->path, errno ? errno : EIO, error);
    output->file = NULL;
    if (fclose(file) != 0 || (output->temporary && rename(output->temporary, output->path) != 0))
        return cannot_write(output->path, errno, error);
    output->temporary = NULL;
    return OTB_OK;
}

otb_status otb_write_bytes(const char *path, const void *bytes, size_t count, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_output *output;
    OTB_TRY(otb_output_open(&scratch, path, &output, error));
    fwrite(bytes, 1, count, output->stream);
    return otb_output_commit(output, error);
}

otb_status otb_write_text(const char *path, const otb_text *text, otb_error *error) {
    OTB_TRY(otb_pool_status(text->pool, error));
    return otb_write_bytes(path, otb_text_string(text), text->length, error);
}

otb_status otb_make_folder(const char *path, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t length = strlen(path);
    char *prefix = OTB_NEW(&scratch, length + 1, char);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t end = 1; end <= length; end++) {
        prefix[end - 1] = path[end - 1];
        if ((end == length || path[end] == '/') && mkdir(prefix, 0777) != 0 && errno != EEXIST)
            return cannot_write(prefix, errno, error);
    }
    struct stat made;
    if (stat(path, &made) != 0 || !S_ISDIR(made.st_mode))
        return cannot_write(path, ENOTDIR, error);
    return OTB_OK;
}
