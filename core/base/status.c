#include "core/base/status.h"

#include <stdarg.h>
#include <stdio.h>

void otb_error_set(otb_error *error, const char *format, ...) {
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

otb_status otb_error_context(otb_error *error, otb_status status, const char *format, ...) {
    if (!error || status == OTB_OK)
        return status;
    const otb_error cause = *error;
    otb_error context;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(context.message, sizeof context.message, format, arguments);
    va_end(arguments);
    return OTB_FAIL(error, status, "%s: %s", context.message, cause.message);
}
