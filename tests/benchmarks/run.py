"""Measure finfin beside ht and scipy, all in one run:  python tests/benchmarks/run.py [SECTION ...] [--full]

Commands are timed as whole processes. Rivals take turns, and each figure is a median. It exits 1 if a
target is missed. `--full` adds the ten-million-row runs, which take minutes.
"""

import argparse
import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np

import finfin

FINFIN = str(Path(sys.executable).with_name("finfin"))
CASES = Path(__file__).resolve().parents[2] / "cases"
HT = [sys.executable, "-c", "import ht; ht.fin_efficiency_Kern_Kraus(.1,.25,.0025,40,40)"]
RECT = {"profile": "rect", "height": 0.1, "thickness": 0.008, "k": 30, "h": 40, "t_base": 90, "t_ambient": 20}

PLAIN_SCRIPT = """
import csv, math, sys, ht
with open(sys.argv[1], newline="") as source, open(sys.argv[2], "w", newline="") as target:
    rows, out = csv.reader(source), csv.writer(target)
    next(rows)
    out.writerow(["efficiency", "heat_rate"])
    for row in rows:
        inner, outer, thickness, k, h, base, ambient = map(float, row[1:])
        efficiency = ht.fin_efficiency_Kern_Kraus(inner, outer, thickness, k, h)
        out.writerow([efficiency, efficiency * h * math.pi / 2 * (outer**2 - inner**2) * (base - ambient)])
"""
# A child's peak memory starts from its parent's, so a small process stands between.
PEAK = "import resource,subprocess,sys; subprocess.run(sys.argv[1:], check=True, stderr=subprocess.DEVNULL); "
PEAK += "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"

RELEASES = {"0.1.0": "9803db8", "0.3.0": "299e98c"}

missed = []


def report(what, figure, unit, detail, at_most=None, at_least=None):
    met = (at_most is None or figure <= at_most) and (at_least is None or figure >= at_least)
    target = f"<= {at_most:g}" if at_most else f">= {at_least:g}" if at_least else ""
    print(f"{what:<52}{figure:>7.3g} {unit:<3}{target:>8} {'' if met else 'MISSED':<7}{detail}", flush=True)
    if not met:
        missed.append(what)


def medians(repeats, *jobs):
    """Seconds for each job, which is a function or a command."""
    times = [[] for _ in jobs]
    for _ in range(repeats):
        for job, record in zip(jobs, times, strict=True):
            start = time.perf_counter()
            if callable(job):
                job()
            else:
                subprocess.run(job, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            record.append(time.perf_counter() - start)
    return [statistics.median(record) for record in times]


def ratio(what, own, other, **target):
    report(what, own / other, "x", f"{own:.3g} s against {other:.3g} s", **target)


def case_file(name, /, **changes):
    Path(name).write_text("".join(f"{key}: {value}\n" for key, value in {**RECT, **changes}.items()))
    return name


def discs(count):
    rng = np.random.default_rng(1)
    inner = rng.uniform(0.01, 0.05, count)
    others = rng.uniform([3e-4, 20, 10], [3e-3, 400, 200], (count, 3)).T
    return inner, inner * rng.uniform(1.3, 3, count), *others.copy()


def unpacked(release):
    """A folder that holds an earlier finfin, from this checkout's history."""
    archive = subprocess.check_output(["git", "-C", str(CASES.parent), "archive", RELEASES[release], "finfin"])
    Path(release).mkdir()
    subprocess.run(["tar", "-x", "-C", release], input=archive, check=True)
    compileall.compile_dir(release, quiet=1)
    return release


def startup():
    rect, bessel = ([FINFIN, "solve", case_file(f"{name}.yaml", profile=name)] for name in ("rect", "tri"))
    times = medians(21, HT, rect, bessel, [FINFIN, "--help"])
    for what, own, limit in zip(("solve, rect", "solve, Bessel", "--help"), times[1:], (0.75, 1.25, 0.6), strict=True):
        ratio(f"{what} / ht's one call", own, times[0], at_most=limit)
    solve = [sys.executable, "-m", "finfin", "solve", str(Path("rect.yaml").resolve())]
    jobs = (partial(subprocess.check_output, solve, cwd=folder) for folder in (".", unpacked("0.3.0")))
    ratio("solve, rect / the same in 0.3.0", *medians(61, *jobs), at_most=1)


def arrays():
    import ht.vectorized
    from scipy import special

    inner, outer, thickness, k, h = columns = discs(1_000_000)
    m = np.sqrt(2 * h / (k * thickness))

    def own():
        sizes = {"inner_diameter": inner, "outer_diameter": outer, "thickness": thickness}
        result = finfin.solve(profile="annular", **sizes, k=k, h=h, t_base=90, t_ambient=20)
        return result.efficiency, result.heat_rate, result.t_tip

    def bessels(near=m * inner / 2, far=m * outer / 2):
        return (
            [f(near) for f in (special.i0e, special.i1e, special.k0e, special.k1e)],
            special.i1e(far),
            special.k1e(far),
        )

    (theirs,) = medians(3, lambda: ht.vectorized.fin_efficiency_Kern_Kraus(*columns))
    ours, limit = medians(7, own, bessels)
    ratio("ht.vectorized / finfin, a million annular fins", theirs, ours, at_least=10)
    ratio("six Bessel calls on one core / finfin", limit, ours)


def numerical():
    from scipy.integrate import solve_bvp

    def by_hand(h=40):
        def rates(_, y):
            flux = h * (y[0] - 293.15) + 0.8 * 5.670374419e-8 * (y[0] ** 4 - 293.15**4)
            return np.array([y[1], 0.01 * 2 * flux / (30 * 0.008)])

        x = np.linspace(0, 1, 11)
        guess = np.array([np.full_like(x, 363.15), 0 * x])
        return -2.4 * solve_bvp(rates, lambda a, b: np.array([a[0] - 363.15, b[1]]), x, guess, tol=1e-6).y[1, 0]

    def own():
        return finfin.solve(**RECT, emissivity=0.8).heat_rate

    assert abs(own() / by_hand() - 1) < 1e-6
    h = np.linspace(10, 100, 10_000)
    loop, whole = medians(
        3, lambda: [by_hand(each) for each in h[::20]], lambda: finfin.solve(RECT, h=h, emissivity=0.8)
    )
    ratio("solve_bvp loop / finfin, 10,000 radiating fins", 20 * loop, whole, at_least=15)
    ratio("radiating rect / solve_bvp", *medians(101, own, by_hand), at_most=1)

    def table(count):
        x = np.linspace(0, 0.1, count)
        points = np.c_[x, 0.004 * (1.5 + np.cos(60 * x))].tolist()
        return lambda: finfin.solve(profile="table", points=points, k=30, h=40, t_base=90, t_ambient=20)

    def tree(count):
        twigs = [
            {"profile": "trap", "height": 0.01 + 1e-5 * i, "thickness": 1e-3, "tip_thickness": 5e-4}
            for i in range(count)
        ]
        return lambda: finfin.solve(**RECT, branches=twigs)

    ratio("1,000 points / 100", *medians(11, table(1000), table(100)), at_most=12)
    ratio("1,000 branches / 100", *medians(11, tree(1000), tree(100)), at_most=12)


def write_rows(name, millions):
    columns = np.column_stack(discs(1_000_000))
    rows = "".join("annular,{:.6g},{:.6g},{:.6g},{:.6g},{:.6g},90,20\n".format(*row) for row in columns.tolist())
    with open(name, "w") as file:
        file.write("profile,inner_diameter,outer_diameter,thickness,k,h,t_base,t_ambient\n")
        file.writelines([rows] * millions)
    return name


def spreadsheet():
    rows = write_rows("rows.csv", 1)
    own = [FINFIN, "solve", rows, "--columns", "efficiency,heat_rate", "-o", "own.csv"]
    theirs, ours = medians(3, [sys.executable, "-c", PLAIN_SCRIPT, rows, "plain.csv"], own)
    assert np.allclose(*(np.loadtxt(name, delimiter=",", skiprows=1) for name in ("own.csv", "plain.csv")), rtol=1e-9)
    ratio("csv and ht script / finfin, a million rows", theirs, ours, at_least=2)
    Path("fewer.csv").write_text("".join(Path(rows).read_text().splitlines(keepends=True)[:300_001]))
    jobs = (
        [FINFIN, "solve", "fewer.csv", "-o", "own.csv"],
        [sys.executable, "-c", PLAIN_SCRIPT, "fewer.csv", "plain.csv"],
    )
    ratio("300,000 rows with every result / that script", *medians(5, *jobs), at_most=0.6)


def choosing():
    parts = np.random.default_rng(1).uniform([1, 0.5], [20, 9], (10_000, 2))
    rows = (f"P{number},{rating:.2f},{price:.2f}\n" for number, (rating, price) in enumerate(parts))
    Path("parts.csv").write_text("Part,sink_resistance,price\n" + "".join(rows))
    Path("points.csv").write_text("name,power,t_ambient\n" + "".join(f"p{n},{3 + n},{60 - 5 * n}\n" for n in range(5)))
    device = ["--junction-resistance", "2", "--t-junction", "125"]
    choice = [
        "optimize",
        *device,
        "--from",
        "parts.csv",
        "--with",
        "points.csv",
        "--keep",
        "Part,price",
        "--minimize",
        "price",
    ]
    fan = str(CASES / "fan-sink.yaml")
    search = ["optimize", fan, "--vary", "count=5:40", "--vary", "height=5mm:50mm", "--minimize", "t_source"]
    commands = (
        ["solve", str(CASES / "transistor.yaml")],
        choice,
        [*search, "--subject-to", "total_mass <= 100 g"],
        [*search, "--minimize", "total_mass", "--points", "10"],
    )
    times = medians(5, *([FINFIN, *each] for each in commands))
    ratio("10,000 parts at five points / solve", times[1], times[0], at_most=10)
    ratio("a trade-off of ten sinks / one search", times[3], times[2], at_most=4)


def peak_memory(command):
    """MB."""
    return int(subprocess.check_output([sys.executable, "-c", PEAK, FINFIN, *command, "-o", os.devnull])) / 1024


def streaming(full):
    def commands(millions):
        grid = ["--vary", f"h=10:100:{1000 * millions}", "--vary", "height=1cm:10cm:1000"]
        rows = write_rows("rows.csv", millions)
        yield "CSV to csv", ["solve", rows, "--format", "csv"]
        yield "CSV to json", ["solve", rows, "--format", "json"]
        yield "sweep to csv", ["sweep", case_file("rect.yaml"), *grid, "--format", "csv"]

    first = {}
    for millions in (1, 10) if full else (1,):
        for what, command in commands(millions):
            start = time.perf_counter()
            peak = peak_memory(command)
            seconds = time.perf_counter() - start
            report(
                f"peak memory, {what}, {millions} million",
                peak,
                "MB",
                f"{seconds:.3g} s",
                at_most=300,
            )
            if millions > 1:
                ratio(f"time, {what}, 10 million / 1 million", seconds, first[what], at_most=12)
            first[what] = seconds


def folder():
    Path("many").mkdir()
    for index in range(1000):
        case_file(
            f"many/{index}.yaml", name=f"fin {index}", height=f"{20 + index / 10} mm", h=f"{10 + index / 7:.3f} W/m2K"
        )
    many, one = ([FINFIN, "solve", path, "--format", "json"] for path in ("many", "many/0.yaml"))
    ratio("1,000 YAML files / one", *medians(7, many, one), at_most=5)


def design():
    rect, sink = case_file("rect.yaml"), str(CASES / "fan-sink.yaml")
    size = ["size", rect, "--vary", "height", "--target", "heat_rate=250"]
    best = [
        "optimize",
        rect,
        "--vary",
        "height",
        "--vary",
        "thickness",
        "--maximize",
        "heat_rate",
        "--subject-to",
        "volume <= 8e-4",
    ]
    whole = ["optimize", sink, "--vary", "count=5:60", "--vary", "thickness=0.3mm:3mm", "--vary", "height=5mm:60mm"]
    whole += [
        "--minimize",
        "source_resistance",
        "--subject-to",
        "total_mass <= 100 g",
        "--subject-to",
        "pressure_drop <= 20 Pa",
    ]
    loose = [*whole, "--duct-height", "65mm", "--duct-width", "70mm"]
    light = ["optimize", sink, "--duct-height", "35mm", "--minimize", "total_mass", "--subject-to", "t_source <= 85"]
    light += [f"--vary={each}" for each in ("count=5:40", "thickness=0.5mm:3mm", "height=5mm:35mm")]
    commands = (["solve", rect], size, best, ["solve", sink], whole, loose, light)
    times = medians(7, *([FINFIN, *each] for each in commands))
    ratio("size / solve, closed form", times[1], times[0], at_most=4)
    ratio("optimize / solve, closed form", times[2], times[0], at_most=4)
    ratio("optimize / solve, fan-cooled sink", times[4], times[3], at_most=10)
    ratio("optimize / solve, that sink with a bypass", times[5], times[3], at_most=6)
    ratio("optimize / solve, the lightest with a bypass", times[6], times[3], at_most=6)


def sinks():
    fan, still = (str(CASES / f"{name}.yaml") for name in ("fan-sink", "natural-sink"))
    grid = [
        "--vary",
        "count=6:30",
        "--vary",
        "height=10mm:50mm:20",
        "--vary",
        "thickness=0.6mm:1.8mm:20",
        "--format",
        "csv",
    ]
    passive = [
        "--correlation",
        "composite",
        "--emissivity",
        "0.85",
        "--power",
        "30",
        "--wall-thickness",
        "5mm",
        "--source-area",
        "4cm2",
    ]
    best = ["optimize", fan, "--emissivity", "0.85", "--minimize", "total_mass", "--subject-to", "t_source <= 80 C"]
    best += [
        f"--vary={each}" for each in ("count=5:40", "thickness=0.5mm:3mm", "height=5mm:50mm", "wall_thickness=1mm:8mm")
    ]
    plane = [fan, "--model", "2d"]
    sized = ["size", *plane, "--vary", "height", "--target", "t_source=75 C"]
    commands = (
        ["solve", fan],
        ["sweep", still, *passive, *grid],
        ["sweep", fan, *grid],
        best,
        ["solve", *plane],
        sized,
    )
    one, *times = medians(5, *([FINFIN, *each] for each in commands))
    ratio("sweep of 10,000 radiating passive sinks / solve", times[0], one, at_most=25)
    ratio("sweep of 10,000 sinks on a fan / solve", times[1], one, at_most=25)
    ratio("optimize four inputs, radiating, on a fan / solve", times[2], one, at_most=12)
    ratio("size / solve, a 2-D sink on a fan", times[4], times[3], at_most=4)
    small, large = (
        peak_memory(["sweep", still, *passive, "--vary", f"height=1cm:5cm:{count}", "--format", "csv"])
        for count in (40_000, 400_000)
    )
    report(
        "peak memory, 400,000 passive sinks / 40,000",
        large / small,
        "x",
        f"{large:.0f} MB against {small:.0f} MB",
        at_most=1.25,
    )


def bought():
    """The sinks of a catalogue, each swept over 10,000 sizes and loads."""
    cross_cut = ["sweep", str(CASES / "cross-cut.yaml"), "--vary", "overall_height=10mm:25mm:100"]
    sweeps = {
        "cross-cut sinks in a stream": cross_cut,
        "the same in still air": [*cross_cut, "--velocity", "0"],
        "sinks under a fan": ["sweep", str(CASES / "processor-cooler.yaml"), "--vary", "overall_height=25mm:50mm:100"],
        "stars": ["sweep", str(CASES / "led-star.yaml"), "--vary", "height=10mm:40mm:100"],
    }
    loads = ["--vary", "power=1:5:100", "--format", "csv"]
    one, *times = medians(
        3, [FINFIN, "solve", str(CASES / "fan-sink.yaml")], *([FINFIN, *each, *loads] for each in sweeps.values())
    )
    for what, own in zip(sweeps, times, strict=True):
        ratio(f"10,000 {what} / solve", own, one, at_most=25)


def coils():
    coil = str(CASES / "chilled-water-coil.yaml")
    grid = ["--vary", "humidity=0.3:0.8:25", "--vary", "inside_flow=0.1L/s:1L/s:20", "--format", "csv"]
    one, own, swept = medians(
        5,
        *(
            [FINFIN, *each]
            for each in (["solve", str(CASES / "fan-sink.yaml")], ["solve", coil], ["sweep", coil, *grid])
        ),
    )
    ratio("solve of a wet coil / solve", own, one)
    ratio("sweep of 500 wet coils / solve", swept, one, at_most=12)


def single():
    folder = unpacked("0.1.0")
    loop = (
        f"import finfin, timeit; print(min(timeit.repeat(lambda: finfin.solve(**{RECT}).heat_rate, number=500)) / 500)"
    )
    times = [
        [float(subprocess.check_output([sys.executable, "-c", loop], cwd=each)) for each in (folder, ".")]
        for _ in range(5)
    ]
    ratio("0.1.0 / now, one closed-form fin in a loop", *np.median(times, axis=0), at_least=2)


def transient():
    fan, chip, still = (str(CASES / f"{name}.yaml") for name in ("fan-sink", "chip-sink", "amplifier"))
    rows = {"a fin": case_file("metal.yaml", material="steel"), "a sink": chip, "a sink on a fan": fan}
    rows["a radiating passive sink"] = still
    one, *times = medians(
        7,
        [FINFIN, "solve", fan],
        *([FINFIN, "transient", each, "--times", "0.1s:1h:200:log"] for each in rows.values()),
    )
    for what, own in zip(rows, times, strict=True):
        ratio(f"200 times of {what} / solve", own, one, at_most=4)
    pulses = {"power_steps": [[0, 90], [0.3, 0]], "period": 1}
    for what, case in (("a sink", chip), ("a sink on a fan", fan)):
        jobs = (partial(finfin.transient, case, **pulses, times=[end]) for end in (1e6, 300))
        ratio(f"a million pulses / 300, on {what}", *medians(7, *jobs), at_most=1.5)


def plane():
    thick = case_file("thick.yaml", profile="trap", tip_thickness=0.004, k=0.016, tip="convective", model="2d")
    ratio(
        "2-D at Bi = 10 / 1-D Bessel",
        *medians(7, *([FINFIN, "solve", each] for each in (thick, case_file("tri.yaml", profile="tri")))),
        at_most=5,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    every = (startup, arrays, numerical, spreadsheet, folder, design, choosing, sinks, bought, coils, single)
    every += (transient, plane)
    sections = {each.__name__: each for each in every}
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(sections)}, streaming; default: all")
    parser.add_argument("--full", action="store_true")
    options = parser.parse_args()
    sections["streaming"] = lambda: streaming(options.full)
    compileall.compile_dir(Path(finfin.__file__).parent, quiet=1)  # as pip does, but not for an editable install
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in options.sections or sections:
            sections[name]()
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
