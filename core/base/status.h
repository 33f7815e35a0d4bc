/* Raising and passing on errors. */
#ifndef OTB_CORE_BASE_STATUS_H
#define OTB_CORE_BASE_STATUS_H

#include "otbench/base.h"

#define OTB_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#define OTB_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Returns from the caller unless the call succeeds. */
#define OTB_TRY(call)                                                                              \
    do {                                                                                           \
        const otb_status otb_try_status = (call);                                                  \
        if (otb_try_status != OTB_OK)                                                              \
            return otb_try_status;                                                                 \
    } while (0)

/* Sets the message and evaluates to `status`. A macro, so that analysers see the failure. */
#define OTB_FAIL(error, status, ...) (otb_error_set((error), __VA_ARGS__), (status))

void otb_error_set(otb_error *error, const char *format, ...) OTB_PRINTF(2);

/* Puts "<context>: " before the message, if `status` is a failure. Returns `status`. */
otb_status otb_error_context(otb_error *error, otb_status status, const char *format, ...)
    OTB_PRINTF(3);

#endif
