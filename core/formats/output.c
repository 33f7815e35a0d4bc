#include "core/formats/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static otb_status cannot_write(const char *path, int cause, otb_error *error) {
    const bool wrong_path = cause == ENOENT || cause == ENOTDIR || cause == EISDIR;
    return OTB_FAIL(error, wrong_path ? OTB_BAD_INPUT : OTB_IO_ERROR, "cannot write %s: %s", path,
                    strerror(cause));
}

static void discard(void *resource) {
    otb_output *output = resource;
    if (output->stream)
        fclose(output->stream);
    if (output->temporary)
        unlink(output->temporary);
}

otb_status otb_output_open(otb_pool *pool, const char *path, otb_output **output,
                           otb_error *error) {
    struct stat existing;
    const bool exists = stat(path, &existing) == 0;
    const bool direct = exists && !S_ISREG(existing.st_mode);
    /* Through a symbolic link, the file that it points to is replaced, not the link. */
    char *resolved = exists && !direct ? realpath(path, NULL) : NULL;
    const char *target = otb_format(pool, "%s", resolved ? resolved : path);
    free(resolved);
    const char *temporary = otb_format(pool, "%s.%ld.partial", target, (long)gettid());
    otb_output *made = OTB_NEW(pool, 1, otb_output);
    OTB_TRY(otb_pool_status(pool, error));
    otb_pool_adopt(pool, made, discard);
    OTB_TRY(otb_pool_status(pool, error));
    made->path = target;
    made->stream = fopen(direct ? target : temporary, "wbe");
    if (!made->stream)
        return cannot_write(path, errno, error);
    made->temporary = direct ? NULL : temporary;
    *output = made;
    return OTB_OK;
}

otb_status otb_output_commit(otb_output *output, otb_error *error) {
    FILE *stream = output->stream;
    if (fflush(stream) != 0 || ferror(stream) || (output->temporary && fsync(fileno(stream)) != 0))
        return cannot_write(output->path, errno ? errno : EIO, error);
    output->stream = NULL;
    if (fclose(stream) != 0 || (output->temporary && rename(output->temporary, output->path) != 0))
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
