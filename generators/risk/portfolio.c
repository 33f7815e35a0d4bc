/* The returns of Figure 6.7: 1 + j / (nk) for j = 0 to n - 1, equally likely in each of k periods.
 */
#include "core/problems/risk/risk.h"
#include "generators/mot/families.h"
#include "generators/risk/families.h"

#include <math.h>

enum { N, K, STOCKS, NOISE, DEGREE };
static const otb_param params[] = {
    [N] = {.name = "n",
           .kind = OTB_PARAM_INTEGER,
           .fallback = "10",
           .min = 1,
           .max = 1000,
           .help = "returns in each period"},
    [K] = {.name = "k",
           .kind = OTB_PARAM_INTEGER,
           .fallback = "5",
           .min = 1,
           .max = 1000,
           .help = "periods"},
    [STOCKS] = {.name = "stocks",
                .kind = OTB_PARAM_INTEGER,
                .fallback = "1",
                .min = 1,
                .max = 32,
                .help = "stocks"},
    [NOISE] =
        {.name = "noise",
         .kind = OTB_PARAM_REAL,
         .fallback = "0",
         .min = 0,
         .max = 1,
         .help = "if not 0: uneven probabilities, and returns times exp(noise * a normal variate)"},
    [DEGREE] = {.name = "degree",
                .kind = OTB_PARAM_INTEGER,
                .min = 1,
                .max = OTB_LOWRANK_MAX_DEGREE,
                .help = "the problem's --degree"},
    {0},
};

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    gsl_rng *rng = otb_rng_new(&scratch, seed);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_risk *risk = instance->data;
    otb_pool *pool = &instance->pool;
    const size_t n = (size_t)settings[N].integer, k = (size_t)settings[K].integer;
    const double noise = settings[NOISE].real;
    risk->stock_count = (size_t)settings[STOCKS].integer;
    OTB_TRY(otb_draw_marginals(pool, n, k * risk->stock_count, noise > 0 ? rng : NULL,
                               &risk->mot.marginals, error));
    OTB_TRY(otb_risk_allocate(pool, risk, error));
    for (size_t i = 0; i < k * risk->stock_count; i++) {
        risk->stock[i] = i / k;
        risk->stock_name[i] = otb_format(pool, "%zu", i / k + 1);
        risk->period_name[i] = otb_format(pool, "%zu", i % k + 1);
        for (size_t j = 0; j < n; j++)
            risk->returns[i * n + j] =
                (1 + (double)j / (double)(n * k)) * exp(noise * gsl_ran_ugaussian(rng));
    }
    return otb_risk_finish(pool, risk,
                           settings[DEGREE].present ? (size_t)settings[DEGREE].integer : 0, error);
}

const otb_family otb_portfolio_family = {
    .name = "portfolio",
    .problem = &otb_risk_problem,
    .summary = "stocks with returns spread over [1, 1 + 1/k) as in Figure 6.7, or with noise",
    .params = params,
    .tiny = "n=3 k=3 noise=0.05",
    .generate = generate,
};
