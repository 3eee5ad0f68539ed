"""Circular slip on one thread: the search and Monte Carlo against peers, moving circles, memory and start-up."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

import portrel
from benchmarks.measure import best_time, show
from benchmarks.slip_peers import pyslope_search, slope, xslope_free_search, xslope_model, xslope_search, xslope_trials
from portrel.reliability.blocks import BLOCK
from portrel.running import threads
from portrel.slip import Reliability, SlipCase
from portrel.slip.analysis import analyse_slip
from portrel.slip.random.section_reliability import build_models
from portrel.slip.random.simulation import simulate
from portrel.slip.random.trials import fill_normals
from portrel.slip.solution import Solution, scaled_to, solve

TRIALS = 500_000


def against_peers() -> None:
    """Time a default Bishop search, and Bishop Monte Carlo on its circle."""
    case, model = slope(), xslope_model()
    # In turns, so that both meet the same moods of a shared machine.
    pairs = np.array([(best_time(lambda: portrel.analyse(case), 20), best_time(pyslope_search, 2)) for _ in range(9)])
    ours, result = float(np.median(pairs[:, 0])), analyse_slip(case)
    show("Bishop search, whole analysis (ms)", 1e3 * ours)
    show("  pyslope's time over ours, median of nine pairs", float(np.median(pairs[:, 1] / pairs[:, 0])), at_least=50)
    theirs: list[float] = []
    show("  xslope's time over ours", best_time(lambda: theirs.append(xslope_search(model)), 1) / ours, at_least=200)
    show(f"  our Fs ({result.fs:.5f}) over xslope's ({theirs[0]:.5f})", result.fs / theirs[0], at_most=1)

    sampled, model = slope(circle=result.circle, reliability={"trials": TRIALS}), xslope_model(result.circle)
    rate = TRIALS / best_time(lambda: portrel.analyse(sampled))
    show("Bishop Monte Carlo, whole analysis (million trials/s)", rate / 1e6)
    show("  our rate over xslope's", rate * best_time(lambda: xslope_trials(model, 1000), 1) / 1000, at_least=1000)


def _against_xslope(what: str, case: SlipCase, peer: Callable[[], float], target: float) -> None:
    ours, theirs = best_time(lambda: portrel.analyse(case), 5), []
    show(f"{what}, whole analysis (ms)", 1e3 * ours)
    show("  xslope's time over ours", best_time(lambda: theirs.append(peer()), 1, warm=False) / ours, at_least=target)
    fs = analyse_slip(case).fs
    show(f"  our Fs ({fs:.5f}) over xslope's ({theirs[0]:.5f})", fs / theirs[0], at_most=1)


def by_spencer() -> None:
    """Time the searches for a circle and for a free surface."""
    model, case = xslope_model(), slope(method="spencer")
    _against_xslope("Spencer search for a circle", case, partial(xslope_search, model, "spencer"), 300)
    _against_xslope("Free search", case.changed(search={"shape": "free"}), partial(xslope_free_search, model), 20)


def _draw(variables: int) -> None:
    generator, room = np.random.default_rng(1), np.empty((variables, BLOCK // 8))
    for _ in range(round(TRIALS / room.shape[1])):
        fill_normals(generator, room)


def _sample(solution: Solution, settings: Reliability) -> None:
    simulate(build_models(solution, settings).sampled, TRIALS, 1)


def fourteen_sections() -> None:
    """Time 500,000 trials on each section at Fs 1.25 and CV 0.25, from the solved section to the count of failures."""
    shares, ratios, seconds = {}, {}, []
    for name in "ABCDEFGHIJKLMN":
        case = SlipCase.parse(portrel.example("slip", name))
        fixed = (case.reliability or Reliability()).changed(clay_cv=0.25, b1=0.9)
        _, solution = scaled_to(solve(case), 1.25, fixed.scale)
        sample, draw = partial(_sample, solution, fixed), partial(_draw, build_models(solution, fixed).sampled.size)
        # In turns, so that both meet the same moods of a shared machine.
        sampling, drawing = np.array([(best_time(sample, 1, False), best_time(draw, 1, False)) for _ in range(21)]).T
        seconds.append(float(np.median(sampling)))
        shares[name] = float(np.median(drawing / sampling))
        ratios[name] = best_time(partial(_sample, solution, fixed.changed(circle="moving")), 1) / seconds[-1]
    slowest, dearest = min(shares, key=shares.__getitem__), max(ratios, key=ratios.__getitem__)
    show("Modified Fellenius, 500,000 trials, median section (ms)", 1e3 * float(np.median(seconds)))
    show(f"  rate over that of drawing the normals, worst section ({slowest})", shares[slowest], at_least=0.6)
    show(f"  moving over fixed circle, worst section ({dearest})", ratios[dearest], at_most=20)


def whole_processes() -> None:
    """Measure the memory of 100 million trials, and one example from the command line."""
    script = (
        "import portrel; case = portrel.example('slip', 'K').to_dict(); case['reliability']['trials'] = 10**8\n"
        "portrel.analyse(case); print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    )
    if sys.platform == "linux":
        peak = int(subprocess.check_output([sys.executable, "-c", script]))
        show("Peak memory of 100 million trials (MB)", peak / 1024, at_most=500)
    with tempfile.TemporaryDirectory() as folder:
        command, book = [sys.executable, "-m", "portrel_addin"], os.fspath(Path(folder) / "K.xlsx")
        subprocess.run([*command, "new", "slip", book, "--example", "K"], check=True, capture_output=True)
        run = partial(subprocess.run, [*command, "run", book], check=True, capture_output=True)
        show("portrel run on section K, start to finish (s)", best_time(run, 3), at_most=3)


if __name__ == "__main__":
    with threads(1):
        against_peers()
        by_spencer()
        fourteen_sections()
    whole_processes()
