#include "core/kernels/simd.h"

#include <stdlib.h>
#include <string.h>

static const char *const names[] = {"scalar", "avx2", "avx512"};

const char *otb_simd_name(otb_simd_level level) {
    return names[level];
}

otb_simd_level otb_simd_best(void) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                          __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw");
        return wide ? OTB_SIMD_AVX512 : OTB_SIMD_AVX2;
    }
#endif
    return OTB_SIMD_SCALAR;
}

/* Leaves the best level in `level` unless a usable one is asked for. */
static otb_status choose(otb_simd_level *level, otb_error *error) {
    const char *wanted = getenv("OTBENCH_SIMD");
    *level = otb_simd_best();
    if (!wanted || !*wanted)
        return OTB_OK;
    for (size_t i = 0; i < OTB_COUNT(names); i++) {
        if (strcmp(wanted, names[i]) != 0)
            continue;
        if (i > (size_t)*level)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "OTBENCH_SIMD is %s, but this processor runs at most %s", wanted,
                            names[*level]);
        *level = (otb_simd_level)i;
        return OTB_OK;
    }
    return OTB_FAIL(error, OTB_BAD_INPUT, "OTBENCH_SIMD is '%s'; use scalar, avx2 or avx512",
                    wanted);
}

otb_simd_level otb_simd_active(void) {
    otb_simd_level level;
    (void)choose(&level, NULL);
    return level;
}

otb_status otb_simd_check(otb_error *error) {
    otb_simd_level level;
    return choose(&level, error);
}
