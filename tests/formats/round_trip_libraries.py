"""Writes files with NumPy, pandas and networkx, and has $OTBENCH read them, in the current folder.

Each expected value is worked out here from the data in memory. A file either gives it with no
warning, or is warned about with an option that then gives it with none.
"""
import json
import os
import subprocess
import sys
from typing import Any, Callable

import networkx as nx
import numpy as np
import pandas as pd

Writer = Callable[[str], Any]
RNG = np.random.default_rng(1)
failures: list[str] = []
written = 0


def write(writer: Writer, suffix: str = ".csv") -> str:
    global written
    written += 1
    path = f"{written}{suffix}"
    writer(path)
    return path


def solve(line: str) -> dict[str, Any]:
    command = [os.environ["OTBENCH"], "solve", *line.split(), "--json", "--threads", "1"]
    done = subprocess.run(command, text=True, capture_output=True)
    return dict(json.loads(done.stdout)) if done.stdout else {"warnings": [done.stderr]}


def check(line: str, want: Any, settle: str = "",
          got: Callable[[dict[str, Any]], Any] = lambda report: report["value"]) -> None:
    if settle:
        option = settle.split()[0]
        report = solve(line)
        if not any(option in warning for warning in report["warnings"]):
            failures.append(f"{line}: no word of {option}: {report}")
    report = solve(f"{line} {settle}")
    if report["warnings"] or report.get("value") is None or not (
            np.shape(got(report)) == np.shape(want) and np.allclose(got(report), want, 1e-6)):
        failures.append(f"{line} {settle}: expected {want} and no warning: {report}")


def moment(points: Any, mass: Any = None) -> tuple[str, float]:
    """A file with one point, and the cost of moving the measure to it."""
    points = np.reshape(points, (len(points), -1))
    centre = np.array([[-1.0, 5.0, 2.0]])[:, :points.shape[1]]
    return (write(lambda path: np.savetxt(path, centre)),
            float(np.average(((points - centre) ** 2).sum(axis=1), weights=mass)))


def measures() -> None:
    xy, mass = RNG.normal(size=(7, 2)), RNG.integers(1, 9, 7)
    share, rows = mass / mass.sum(), np.column_stack([xy, mass])
    frame = pd.DataFrame(xy, columns=["x", "y"])
    names = list("abcdefg")

    def weighted(writer: Writer, settle: str = "", suffix: str = ".csv") -> None:
        centre, want = moment(xy, mass)
        centre = write(pd.DataFrame(np.loadtxt(centre, ndmin=2), columns=["x", "y"])
                       .assign(mass=1).set_index("x").to_csv)
        check(f"ot {write(writer, suffix)} {centre}", want, settle)

    def uniform(writer: Writer, settle: str = "", suffix: str = ".csv") -> None:
        path = write(writer, suffix)
        centre, want = moment(xy)
        if settle:  # the option holds for both files, so the other has the same form
            centre, want = path, 0.0
        check(f"ot {path} {centre}", want, settle)

    for name in "prob", "freq", "Count", "density", "sample_weight":
        weighted(frame.assign(**{name: mass}).to_csv)
    for name in "value", "population", "body_mass":
        weighted(frame.assign(**{name: mass}).to_csv, f"--mass {name}")
    weighted(frame.assign(count=mass, prob=share).to_csv)
    weighted(frame.assign(mass=mass, OBJECTID=mass + np.arange(7) * 10, cellId=9).to_csv)
    weighted(frame.assign(mass=mass).set_index([names, mass]).to_csv)
    weighted(frame.assign(mass=mass).set_index(pd.date_range("2024", periods=7, name="d")).to_csv)
    weighted(frame.assign(mass=mass)[["mass", "y", "x"]].iloc[::-1].to_csv)
    weighted(pd.DataFrame(xy).assign(weight=mass).to_csv)
    weighted(lambda path: pd.DataFrame(xy).assign(prob=share).to_csv(path, index=False))
    weighted(pd.Series(mass, pd.MultiIndex.from_arrays(xy.T), name="count").to_csv)
    weighted(frame.iloc[np.repeat(range(7), mass)].value_counts().rename("count").to_csv)
    weighted(frame.iloc[np.repeat(range(7), mass)].value_counts().rename(None).to_csv,
             "--mass 3")
    for header in ("x y mass", "x [m]  y [m]  mass [kg]", "Columns: east, north, prob",
                   "A survey\nx\ty\tcount\nunits: m m 1"):
        weighted(lambda path: np.savetxt(path, rows, header=header))
    weighted(lambda path: np.savetxt(path, rows, header="x, y and mass"), "--mass 3")
    weighted(lambda path: np.save(path, np.column_stack([xy, share])), "--mass 3", ".npy")

    def resaved(path: str) -> None:
        frame.to_csv(path)
        for _ in range(2):
            pd.read_csv(path).to_csv(path)

    uniform(resaved)
    uniform(frame.reset_index().reset_index().to_csv)
    uniform(frame.rename_axis("cell_id").to_csv)
    uniform(pd.DataFrame(xy, index=names).to_csv)
    uniform(lambda path: np.save(path, xy), suffix=".npy")
    uniform(lambda path: np.savetxt(path, xy, header="two coordinates"))
    uniform(lambda path: frame.to_csv(path, sep=" ", index_label=False))
    uniform(lambda path: frame.set_axis(["PC1", "PC2"], axis=1).to_csv(path, index_label=False))
    uniform(lambda path: frame.to_csv(path, header=False), "--columns 2,3")
    uniform(frame.assign(cluster=mass % 2).to_csv, "--columns x,y")

    for points in xy, np.rint(9 * xy).astype(int), xy[:, 0]:
        path = write(lambda path: pd.DataFrame(points).to_csv(path, index=False))
        centre, want = moment(points)
        centre = write(lambda path: pd.DataFrame(np.loadtxt(centre, ndmin=2)).to_csv(path))
        check(f"ot {path} {centre}", want, "--header yes")
    centre, want = moment(xy[:, 0], mass)
    check(f"ot {write(pd.Series(mass, xy[:, 0], name='mass').to_csv)} {centre}", want)
    places = frame.set_axis(["lon", "lat"], axis=1)
    swapped = places[["lat", "lon"]].set_axis(["Latitude", "Longitude"], axis=1)
    check(f"ot {write(places.to_csv)} {write(swapped.to_csv)}", 0)
    check(f"barycenter {write(places.to_csv)} {write(swapped.to_csv)}", 0)


def grids() -> None:
    for shape in (9,), (5, 5), (4, 6), (3, 4, 5):
        density = RNG.integers(0, 50, shape)
        cells = np.argwhere(np.ones(shape))
        corner = np.zeros([2] * len(shape))
        corner.flat[0] = 1
        want = np.average((cells ** 2).sum(axis=1), weights=density.ravel())
        other = write(lambda path: np.save(path, corner), ".npy")
        paths = [write(lambda path: np.save(path, np.asfortranarray(density)), ".npy")]
        if len(shape) < 3:
            paths += [write(lambda path: np.savetxt(path, density, delimiter=",")),
                      write(pd.DataFrame(density).to_csv)]
        for path in paths:
            check(f"ot {path} {other} {'--as grid' if len(shape) < 3 else ''}", want)
            if len(shape) < 3:
                check(f"ot {path} {path}", 0, "--as grid")


def scaled(matrix: Any, rows: Any = 1) -> Any:
    for _ in range(2000):
        matrix = matrix / matrix.sum(axis=0)
        matrix = matrix * (rows / matrix.sum(axis=1))[:, None]
    return matrix / matrix.sum()


def plan(_: dict[str, Any]) -> Any:
    return pd.read_csv("plan.csv").pivot(index="row", columns="column").fillna(0).to_numpy()


def matrices() -> None:
    counts = RNG.integers(1, 20, (4, 3))
    events = pd.DataFrame([cell for cell in np.ndindex(4, 3) for _ in range(counts[cell])])
    towns = np.array(["Bern", "Lyon", "New York", "Oslo"])
    table = pd.DataFrame(counts, towns, ["p", "r", "s"])

    def scale(writer: Writer, settle: str = "", want: Any = scaled(counts)) -> None:
        check(f"scale {write(writer)} --eps 1e-10 --out plan.csv", want, settle, plan)

    scale(table.to_csv)
    scale(pd.DataFrame(counts).to_csv)
    scale(lambda path: pd.DataFrame(counts).to_csv(path, index=False), "--header yes")
    scale(lambda path: pd.DataFrame(counts).to_csv(path, header=False), "--columns 2,3,4")
    for margins in False, True:
        for left in events[0] * 7 + 11, towns[events[0]]:
            for top in events[1] * 5 + 3, towns[events[1]]:
                writer = pd.crosstab(np.array(left), np.array(top), margins=margins).to_csv
                scale(writer)
    scale(table.assign(Total=table.sum(axis=1)).to_csv)
    scale(table.stack().to_csv)
    scale(table.rename_axis("town").rename_axis(columns="shop").stack().to_csv, "--header yes")
    scale(pd.DataFrame(counts).stack().to_csv)
    scale(table.rename_axis("town").reset_index().melt("town").to_csv)
    triplets = np.array([(*cell, counts[cell]) for cell in np.ndindex(4, 3)])
    scale(pd.DataFrame(triplets, columns=["row", "col", "data"])[["data", "col", "row"]].to_csv)
    scale(lambda path: np.savetxt(path, triplets), "--as triplets")
    scale(lambda path: np.savetxt(path, triplets + [1, 1, 0], "%d"), "--as triplets")
    contacts = counts @ counts.T
    upper = pd.DataFrame([(i, j, contacts[i, j]) for i, j in np.ndindex(4, 4) if i <= j],
                         columns=["bin1_id", "bin2_id", "count"])
    scale(lambda path: upper.to_csv(path, sep="\t", index=False), want=scaled(contacts))
    bare = write(lambda path: upper.to_csv(path, sep="\t", index=False, header=False))
    check(f"scale {bare} --as triplets --eps 1e-10 --out plan.csv", scaled(contacts),
          "--mirror yes", plan)
    os.rename("plan.csv", "own.csv")
    check("scale own.csv --eps 1e-10 --out plan.csv", scaled(contacts), got=plan)
    sums = pd.Series([1, 2, 3, 4], towns)
    check(f"scale {write(table.to_csv)} --rows {write(sums[::-1].to_csv)} --eps 1e-10 "
          "--out plan.csv", scaled(counts, sums.to_numpy()), got=plan)

    # D S / D, with S symmetric, balances to S.
    factors = np.array([1.0, 2, 4, 8])
    skewed = contacts * factors[:, None] / factors
    total = contacts.sum() - contacts.trace()
    for labels in towns, [11, 25, 31, 40], [7, 3, 9, 5], range(4):
        square = pd.DataFrame(skewed, labels, labels)
        check(f"balance {write(square.to_csv)}", total)
        check(f"balance {write(square.rename_axis('from').to_csv)}", total)
        check(f"balance {write(square.stack().to_csv)}", total)
    check(f"balance {write(pd.DataFrame(skewed, towns, towns).iloc[:, ::-1].to_csv)}", total)
    check(f"balance {write(lambda p: pd.DataFrame(skewed).to_csv(p, index=False))}", total)
    check(f"balance {write(lambda p: pd.DataFrame(skewed).to_csv(p, header=False))}", total)


def costs() -> None:
    """On a line, the cost is the area between the two distribution functions."""
    source, target = np.array([5, 1, 3, 1]) / 10, np.array([1, 2, 2, 5]) / 10
    distance = abs(np.arange(4)[:, None] - np.arange(4))
    want = abs(np.cumsum(source - target)).sum()
    for left, top in (list("pqrs"), ["A a", "B b", "C c", "D d"]), ([40, 10, 30, 20], [5, 6, 7, 9]):
        cost = pd.DataFrame(distance, left, top)
        weights = " ".join(write(series.to_csv) for series in (
            pd.Series(source, pd.Index(left, name="plant")).iloc[[2, 0, 3, 1]],
            pd.Series(target, pd.Index(top, name="shop"), name="demand").iloc[::-1]))
        check(f"ot {weights} --cost {write(cost.stack().to_csv)}", want)
        check(f"ot {weights} --cost {write(cost.sort_index().to_csv)}", want)
    bare = [write(lambda path: pd.DataFrame(values).to_csv(path, index=False))
            for values in (source, target, distance)]
    check(f"ot {bare[0]} {bare[1]} --cost {bare[2]}", want, "--header yes")
    plain = [write(lambda path: np.savetxt(path, values, "%g", ","))
             for values in (source, target, distance)]
    check(f"ot {plain[0]} {plain[1]} --cost {plain[2]}", want)
    check(f"ot {bare[0]} {bare[1]} --cost {plain[2]}", want)
    check(f"ot {plain[0]} {plain[1]} --cost {bare[2]}", want)
    counted = write(pd.Series(source).sort_values().to_csv)
    check(f"ot {counted} {plain[1]} --cost {write(pd.DataFrame(distance).to_csv)}", want,
          "--match names")


def graphs() -> None:
    graph = nx.gnm_random_graph(6, 14, seed=2, directed=True)
    for arc in graph.edges:
        graph.edges[arc]["weight"] = float(RNG.integers(3, 40)) / 2
    want = min(nx.path_weight(graph, cycle + cycle[:1], "weight") / len(cycle)
               for cycle in nx.simple_cycles(graph))

    def mmc(writer: Writer, settle: str = "", suffix: str = ".csv", value: float = want) -> None:
        check(f"mmc {write(writer, suffix)}", value, settle)

    coloured = graph.copy()
    nx.set_edge_attributes(coloured, "red, {dark}", "colour")
    for form in (graph, coloured, nx.relabel_nodes(graph, lambda v: f"n{v}"),
                 nx.relabel_nodes(graph, lambda v: 10 * v + 5)):
        mmc(lambda path: nx.write_edgelist(form, path))
        mmc(lambda path: nx.write_weighted_edgelist(form, path))
        mmc(lambda path: nx.write_multiline_adjlist(form, path))
        mmc(nx.to_pandas_edgelist(form).to_csv)
        mmc(nx.to_pandas_adjacency(form).to_csv)
        mmc(nx.to_pandas_adjacency(form, nonedge=np.nan).to_csv)
    mmc(lambda path: nx.write_edgelist(nx.relabel_nodes(graph, lambda v: (v, 0)), path))
    mmc(lambda path: nx.write_edgelist(nx.relabel_nodes(graph, lambda v: f"N {v}"), path,
                                       delimiter=","))
    mmc(lambda path: nx.write_weighted_edgelist(
        nx.relabel_nodes(graph, lambda v: f"#t{v}" if v % 2 else f"t{v}"), path))
    for absent in 0.0, np.inf:
        matrix = nx.to_numpy_array(graph, nonedge=absent)
        mmc(lambda path: np.savetxt(path, matrix))
        mmc(lambda path: np.save(path, matrix), suffix=".npy")
        mmc(lambda path: pd.DataFrame(matrix).to_csv(path, index=False))
    mmc(lambda path: np.savetxt(path, np.where(np.eye(6), 0, matrix)), "--zeros off-diagonal")
    arcs = nx.to_pandas_edgelist(graph)
    times = 1_400_000_000 + 977 * np.arange(len(arcs))
    mmc(lambda path: np.save(path, arcs.to_numpy()), suffix=".npy")
    mmc(arcs.set_index(["source", "target"]).rename_axis([None, None])["weight"].to_csv)
    mmc(arcs.rename(columns={"weight": "delay"}).assign(timestamp=times, edge_id=7).to_csv)
    mmc(arcs.set_axis(["from_node", "to_node", "km"], axis=1).iloc[:, ::-1].to_csv)
    mmc(lambda path: arcs.set_axis(range(3), axis=1).to_csv(path, index=False), "--header yes")
    mmc(arcs.rename(columns={"weight": "cost"}).assign(length=1).to_csv,
        "--columns source,target,cost")
    mmc(arcs[["source", "target"]].assign(timestamp=times).to_csv, value=1)
    mmc(lambda path: np.savetxt(path, np.column_stack([arcs.source, arcs.target, times]), "%d"),
        "--columns 1,2", value=1)
    # Each vertex has two successors, so that every line looks like an arc with a weight.
    ring = nx.DiGraph([(v, (v + step) % 5) for v in range(5) for step in (1, 2)])
    mmc(lambda path: nx.write_adjlist(ring, path), value=1)

    # A path is connected with the least probability 1 - sum of (1 - q).
    path = nx.path_graph(3)
    nx.set_edge_attributes(path, {(0, 1): 0.9, (1, 2): 0.8}, "weight")
    check(f"reliability {write(lambda name: nx.write_edgelist(path, name))}", 0.7)
    check(f"reliability {write(nx.to_pandas_edgelist(path.to_directed()).to_csv)}", 0.7,
          "--reverses same")


for family in measures, grids, matrices, costs, graphs:
    family()
print("\n".join(failures + [f"{written} files, {len(failures)} failures"]))
sys.exit(bool(failures))
