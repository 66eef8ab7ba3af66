"""The parts of the benchmark. Each yields the rows of one table, its header first."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Iterator

from .measure import Build
from .problem import Problem

Rows = Iterator[list[str]]

# Values in one state. A step works on three or four states.
IN_CACHE = 1e5
FROM_MEMORY = 6e6


def best_of(*measurements: Callable[[], float]) -> list[float]:
    """The least of each over a few turns. Taking turns shares a machine's moods fairly."""
    turns = [[measure() for measure in measurements] for _ in range(4)]
    return [min(times) for times in zip(*turns)]


@dataclass
class Point:
    """A problem from memory, on one thread, in the roofline plot."""

    problem: Problem
    ns_per_node: float


@dataclass
class Benchmark:
    build: Build
    one_lane: Build
    points: list[Point] = field(default_factory=list)
    limits: dict[int, dict[str, float]] = field(default_factory=dict)

    def limit(self, threads: int) -> dict[str, float]:
        if threads not in self.limits:
            self.limits[threads] = self.build.baseline("machine", threads=threads)
        return self.limits[threads]

    def roofline(self, problem: Problem, threads: int) -> float:
        """The least time for a node and a stage, in nanoseconds."""
        limit = self.limit(threads)
        return max(problem.least_flops() / limit["flops_per_ns"],
                   problem.least_bytes() / limit["bytes_per_ns"])

    def machine(self) -> Rows:
        yield ["Threads", "Triad, GB/s", "Peak FMA, Gflop/s", "SIMD lanes"]
        for threads in (1, 2):
            limit = self.limit(threads)
            yield [str(threads), f"{limit['bytes_per_ns']:.1f}", f"{limit['flops_per_ns']:.1f}",
                   f"{limit['lanes']:.0f}"]

    def stages(self) -> Rows:
        yield ["Equation", "Cells", "Coupling", "p", "In cache, ns", "2 threads", "From memory, ns",
               "2 threads", "Of roofline", "2 threads", "Bytes a node"]
        for equation in ("advection", "acoustics", "euler"):
            for dimension in (2, 3):
                for coupling in ("discontinuous", "continuous")[:1 if equation == "euler" else 2]:
                    for degree in (1, 2, 3, 4):
                        yield self._stage(Problem(equation, dimension, degree, coupling))

    def _stage(self, problem: Problem) -> list[str]:
        timings = [self.build.time(problem, problem.cells_across(values), threads)
                   for values in (IN_CACHE, FROM_MEMORY) for threads in (1, 2)]
        self.points.append(Point(problem, timings[2].ns_per_node))
        return [problem.equation, problem.shape, problem.coupling, str(problem.degree),
                *(f"{timing.ns_per_node:.2f}" for timing in timings),
                *(f"{self.roofline(problem, threads) / timings[1 + threads].ns_per_node:.0%}"
                  for threads in (1, 2)),
                f"{timings[2].bytes_per_node:.0f}"]

    def sparse(self) -> Rows:
        yield ["Coupling, N = 64", "p", "CSR product, ns", "Stage, ns", "Ratio"]
        for coupling in ("discontinuous", "continuous"):
            for degree in (3, 4):
                problem = Problem("advection", 2, degree, coupling)
                csr, own = best_of(
                    lambda: self.build.baseline("csr", coupling, degree, 64)["ns_per_node"],
                    lambda: self.build.time(problem, 64).ns_per_node)
                yield [coupling, str(degree), f"{csr:.2f}", f"{own:.2f}", f"{csr / own:.1f}×"]

    def errors(self) -> Rows:
        yield ["Case", "p", "N", "Threads", "Steps", "Error", "Seconds"]
        for case, error in (("time_to_error", "error.relative_l2"),
                            ("vortex_to_error", "error.l2_density")):
            for threads in (1, 2):
                for run in self.build.run(case, {}, threads)[0]:
                    parameters, metrics = run["parameters"], run["metrics"]
                    yield [case, f"{parameters['p']:.0f}", f"{parameters['n']:.0f}", str(threads),
                           f"{metrics['solve.steps']:.0f}", f"{metrics[error]:.2e}",
                           f"{metrics['solve.seconds']:.3f}"]

    def lanes(self) -> Rows:
        yield ["Euler, p = 3, in cache", "One lane, ns", "All lanes, ns", "Ratio"]
        for dimension in (2, 3):
            problem = Problem("euler", dimension, 3)
            cells = problem.cells_across(IN_CACHE)
            one, own = best_of(lambda: self.one_lane.time(problem, cells).ns_per_node,
                               lambda: self.build.time(problem, cells).ns_per_node)
            yield [problem.shape, f"{one:.1f}", f"{own:.1f}", f"{one / own:.1f}×"]

    def scale(self) -> Rows:
        yield ["Discontinuous advection", "Measured"]
        triangles = Problem("advection", 2, 4)
        large = self.build.time(triangles, triangles.cells_across(1e7))
        yield ["Peak memory, p = 4, 10⁷ nodes", f"{large.bytes_per_node:.0f} bytes a node"]
        larger = self.build.time(triangles, triangles.cells_across(1e8))
        yield ["Cost of a node at 10⁸ nodes, against 10⁷",
               f"{larger.ns_per_node / large.ns_per_node:.2f}×"]
        for tetrahedra in (1e5, 1e6):
            cells = round((tetrahedra / 6) ** (1 / 3))
            timing = self.build.time(Problem("advection", 3, 3), cells, steps=20)
            yield [f"Set-up, p = 3, {6 * cells**3:,} tetrahedra",
                   f"{timing.set_up_steps:.0f} steps, "
                   f"{timing.set_up_steps * timing.ns_per_node * 4 * 24 / 1e3:.1f} µs and "
                   f"{24 * timing.bytes_per_node:.0f} bytes a cell"]

    def threads(self) -> Rows:
        yield ["In cache, p = 4", "Coupling", "1 thread, ns", "2 threads, ns", "Ratio"]
        for dimension in (2, 3):
            for coupling in ("discontinuous", "continuous"):
                problem = Problem("advection", dimension, 4, coupling)
                cells = problem.cells_across(IN_CACHE)
                one, two = best_of(lambda: self.build.time(problem, cells).ns_per_node,
                                   lambda: self.build.time(problem, cells, threads=2).ns_per_node)
                yield [problem.shape, coupling, f"{one:.2f}", f"{two:.2f}", f"{one / two:.2f}×"]

    def ranks(self) -> Rows:
        yield ["A million nodes, p = 4", "Coupling", "1 rank, ns", "2 ranks, ns", "Ratio"]
        for dimension in (2, 3):
            for coupling in ("discontinuous", "continuous"):
                problem = Problem("advection", dimension, 4, coupling)
                cells = problem.cells_across(1e6 * problem.cell_nodes / problem.own_nodes)
                # In a few steps, the first one's start of the messages would weigh too much.
                one, two = best_of(
                    lambda: self.build.time(problem, cells, steps=50).ns_per_node,
                    lambda: self.build.time(problem, cells, ranks=2, steps=50).ns_per_node)
                yield [problem.shape, coupling, f"{one:.2f}", f"{two:.2f}", f"{one / two:.2f}×"]

    def halos(self) -> Rows:
        yield ["Cells", "Parts", "Largest part", "Most faces to others", "Most neighbours"]
        for dimension, cells, parts in ((2, 512, 8), (2, 512, 128), (2, 1024, 2048),
                                        (3, 56, 8), (3, 56, 128), (3, 56, 2048)):
            halo = self.build.baseline("halo", dimension, cells, parts)
            yield [f"{(2 if dimension == 2 else 6) * cells**dimension:,} "
                   f"{Problem('advection', dimension, 1).shape}", str(parts),
                   *(f"{halo[key]:,.0f}" for key in ("cells", "faces", "peers"))]

    def plot(self, path: Path) -> None:
        from matplotlib.figure import Figure

        figure = Figure(figsize=(7, 4.4), layout="constrained")
        axes = figure.subplots()
        peak, bandwidth = self.limit(1)["flops_per_ns"], self.limit(1)["bytes_per_ns"]
        axes.loglog([0.3, peak / bandwidth, 40], [0.3 * bandwidth, peak, peak], color="0.3",
                    label="roofline of one stage")
        for point in self.points:
            problem = point.problem
            colour = f"C{('advection', 'acoustics', 'euler').index(problem.equation)}"
            name = f"{problem.equation}, {problem.shape}"
            filled = problem.coupling == "discontinuous"
            axes.plot(problem.least_flops() / problem.least_bytes(),
                      problem.least_flops() / point.ns_per_node,
                      "^" if problem.dimension == 2 else "o", color=colour,
                      markerfacecolor=colour if filled else "none",
                      label=name if filled and problem.degree == 1 else None)
        axes.set(xlabel="least flops / least bytes", ylabel="Gflop/s",
                 title="From memory, one thread, p = 1 to 4 (open markers: continuous)")
        ticks = [peak / 2**k for k in range(5)]
        axes.set_yticks(ticks, [f"{tick:.3g}" for tick in ticks])
        axes.grid(which="both", color="0.92")
        axes.legend(fontsize="small", loc="lower right")
        figure.savefig(path, dpi=110)
