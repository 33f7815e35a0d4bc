/* Instances with formats of their own: JSON costs, and the tables of the applications. */
#include "catalog/catalog.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *problems[] = {"mot", "project", "reliability", "risk"};
    const char *path = fuzz_file(data, size);
    for (size_t i = 0; i < OTB_COUNT(problems); i++) {
        otb_instance *instance;
        otb_error error;
        const otb_status status = otb_instance_read(problems[i], &path, 1, NULL, &instance, &error);
        if (fuzz_accepted(status == OTB_UNSUPPORTED ? OTB_BAD_INPUT : status, &error, path))
            otb_instance_free(instance);
    }
    return 0;
}
