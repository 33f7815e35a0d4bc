/* DIMACS, edge lists and Matrix Market, as graphs. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    const char *path = fuzz_file(data, size);
    otb_notes notes = {.pool = &pool};
    otb_reading reading = fuzz_reading(data, size, "edges", "adjacency", &notes);
    otb_graph graph;
    if (!fuzz_accepted(otb_read_graph(&pool, path, &graph, &reading, &error), &error, path))
        return 0;
    for (size_t arc = 0; arc < graph.arc_count; arc++) {
        REQUIRE(graph.tail[arc] < graph.vertex_count && graph.head[arc] < graph.vertex_count);
        REQUIRE(isfinite(graph.weight[arc]));
        REQUIRE(!graph.names || *graph.names[graph.head[arc]]);
    }
    REQUIRE(notes.inputs.count == 1);
    return 0;
}
