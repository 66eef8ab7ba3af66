"""Prints the benchmark's tables as Markdown, and saves them with a roofline plot."""

import argparse
from pathlib import Path

from .measure import Build
from .studies import Benchmark

PARTS = ["machine", "sparse", "errors", "lanes", "scale", "threads", "ranks", "halos", "stages"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS, help="parts to run")
    parser.add_argument("--build", type=Path, required=True, help="the build to measure")
    parser.add_argument("--one-lane", type=Path, required=True, help="the same with one lane")
    parser.add_argument("--out", type=Path, default=Path("out/benchmark"))
    options = parser.parse_args()

    benchmark = Benchmark(Build(options.build), Build(options.one_lane))
    options.out.mkdir(parents=True, exist_ok=True)
    with (options.out / "tables.md").open("w", encoding="utf-8") as saved:
        def show(line: str) -> None:
            print(line, flush=True)
            print(line, file=saved, flush=True)

        for part in options.only:
            for index, row in enumerate(getattr(benchmark, part)()):
                show(f"| {' | '.join(row)} |")
                if index == 0:
                    show("|---" * len(row) + "|")
            show("")
    if benchmark.points:
        benchmark.plot(options.out / "roofline.png")


if __name__ == "__main__":
    main()
