"""Warnings about a method's solution: near the edge of its validity, in tension, or hiding a worse surface."""

import dataclasses
import math
from collections.abc import Iterator

import numpy as np

from portrel.errors import Notice
from portrel.slip.equilibrium.balance import BACKWARDS
from portrel.slip.equilibrium.inner_forces import inner_forces
from portrel.slip.equilibrium.mass import again, try_mass
from portrel.slip.equilibrium.methods import terms_of
from portrel.slip.equilibrium.trial_circle import judge_circles
from portrel.slip.geometry.records import Records
from portrel.slip.inputs.settings import MOMENT_METHODS
from portrel.slip.search.circles import COARSE_SLICES, search_circles
from portrel.slip.solution import Solution, search_rules, with_strengths
from portrel.text import Text

LEAST_DIVISOR = 0.2
"""Below this m_α a slice's normal force is unreliable, by Whitman and Bailey's rule of thumb."""
TENSION = 0.3
"""Some tension at the crest is usual in cohesive soil. It is warned of beyond this share of the greatest thrust."""

_SMALL_DIVISOR = Text(
    "The surface leaves the ground so steeply that a divisor falls to {divisor:.2f}; below 0.2 this method may "
    "overstate Fs. Compare with modified Fellenius.",
    "すべり面の抜け出しが急で、分母が {divisor:.2f} まで小さくなります。"
    "0.2 未満では安全率が過大になることがあります。"
    "修正フェレニウス法の結果と比べてください。",
)
_UNSOLVED = Text(
    "Circles with a steep exit have no solution by this method and were left out, among them the critical circle of "
    "modified Fellenius, whose Fs is {fs:.3f}. The Fs shown may be too high.",
    "抜け出しの急な円弧はこの計算法では解がなく、探索から除きました。"
    "修正フェレニウス法の最小すべり円（Fs = {fs:.3f}）も"
    "その 1 つです。安全率が過大なおそれがあります。",
)
_UNSOLVED_RIGOROUS = Text(
    "Some circles have no admissible solution by this method and were left out, among them the critical circle of "
    "simplified Bishop, whose Fs is {fs:.3f}. The Fs shown may be too high. A tension crack often mends this.",
    "この計算法で許容解のない円は探索から除きました。簡易ビショップ法の最小すべり円（Fs = {fs:.3f}）もその 1 つで、"
    "安全率が過大なおそれがあります。引張クラックを入れると解消することがあります。",
)
_NO_FORCES = Text(
    "No admissible forces between the slices were found. Fs holds all the same, because on this surface it does not "
    "depend on them.",
    "許容できる分割片間力が見つかりません。このすべり面では安全率が分割片間力によらないため、安全率は有効です。",
)
_IN_TENSION = Text(
    "The solution needs a tension of {tension:,.0f} kN/m between slices near x = {x:.1f}, against a greatest thrust of "
    "{thrust:,.0f} kN/m. Soil cannot carry it, so Fs may be too high. Enter a tension crack.",
    "この解では x = {x:.1f} 付近の分割片間に {tension:,.0f} kN/m の引張力が必要です（圧縮力の最大は {thrust:,.0f} "
    "kN/m）。"
    "土は引張に耐えられず、安全率が過大なおそれがあります。引張クラックを入力してください。",
)
_LEANS_BACK = Text(
    "The forces between slices lean against the slide (λ = {tilt:.2f}), which is seldom admissible. "
    "Compare with the other methods.",
    "分割片間力がすべりと逆向きに傾いており（λ = {tilt:.2f}）、許容解でない可能性があります。"
    "他の計算法と比べてください。",
)
_NO_SHEAR = Text(
    "The search ended where the shear between slices vanishes, beyond which no solution is admissible. Fs is then that "
    "of simplified Janbu, which is low on a deep surface, and may not be the least. Compare with circles by Bishop.",
    "探索は分割片間のせん断力が 0 になる面（許容解の限界）で止まりました。"
    "この安全率は簡易ヤンブ法の値に等しく、深い面では"
    "小さめで、最小値とも限りません。簡易ビショップ法の円弧すべりと比べてください。",
)
_AT_A_FOLD = Text(
    "On this surface the solution is about to vanish: a change of 1% in the cohesion loses it, or moves Fs by more "
    "than 2%. Fs may be several per cent out either way. Corrected Janbu gives {fs:.3f} on the same surface.",
    "このすべり面は解が得られる限界にあり、粘着力を 1% 変えるだけで解がなくなるか、安全率が 2% を超えて変わります。"
    "安全率には数 % の誤差がありえます。同じ面の簡易ヤンブ法（補正あり）の安全率は {fs:.3f} です。",
)
_NO_CENTRE = Text(
    "This method was made for circles, and on a polyline balances neither forces nor moments. {other}",
    "この計算法は円弧用で、折れ線のすべり面では力もモーメントも釣り合いません。{other}",
)
_BY_SPENCER = Text("Spencer's method gives {fs:.3f} on this surface.", "スペンサー法ではこの面で {fs:.3f} です。")
_CHOOSE = Text("Compare with Janbu's method.", "ヤンブ法の結果と比べてください。")


def _small(divisor: float) -> Iterator[Notice]:
    if divisor < LEAST_DIVISOR:
        yield Notice(_SMALL_DIVISOR.format(divisor=divisor), ("method",))


def small_divisor(slices: Records, method: str, fs: float) -> Iterator[Notice]:
    """Yield a warning if a divisor, n cos θ (1 + a tan φ / F), is too small to be trusted."""
    if method not in ("modified_fellenius", "ordinary"):
        a = terms_of(slices, method if method in MOMENT_METHODS else "bishop")[:, 1]
        divisors = (1.0 + a * slices["tan_phi"] / fs) / (slices["cos"] + a * slices["sin"])
        yield from _small(divisors[a * slices["tan_phi"] < 0.0].min(initial=1.0))


def _between_slices(solution: Solution) -> Iterator[Notice]:
    mass = solution.mass
    forces, loaded = inner_forces(mass, solution.case.method), 1e-3 * mass.load
    if forces is None:
        # On a plane in sand no slice leans on another, and there is nothing to find.
        if mass.slices["cohesion"].any() or solution.case.kh:
            yield Notice(_NO_FORCES, ("method",))
        return
    if not math.isnan(mass.divisor):
        yield from _small(abs(mass.divisor))
    tension, thrust = -forces.thrust.min(), forces.thrust.max()
    if tension > max(TENSION * thrust, 10.0 * loaded):
        text = _IN_TENSION.format(tension=tension, thrust=max(thrust, 0.0), x=forces.x[forces.thrust.argmin()])
        yield Notice(text, ("crack_depth",))
    elif solution.found and mass.circle is None and abs(mass.inclination) < 0.005:
        yield Notice(_NO_SHEAR, ("search", "shape"))
    elif mass.inclination < BACKWARDS and thrust > loaded and not math.isnan(mass.divisor):
        yield Notice(_LEANS_BACK.format(tilt=mass.inclination), ("method",))


def _at_a_fold(solution: Solution) -> Iterator[Notice]:
    """Yield a warning if the two roots of the equations are about to meet, as on a steep face."""
    section, mass, rules = (
        solution.section,
        solution.mass,
        dataclasses.replace(search_rules(solution.case), limits=None),
    )
    ones = np.ones(len(solution.case.all_layers))
    near = (again(with_strengths(section, share * ones, ones), rules, mass) for share in (0.99, 1.01))
    if not all(other and abs(other.fs / mass.fs - 1.0) < 0.02 for other in near) and (
        janbu := again(section, dataclasses.replace(rules, method="janbu_corrected"), mass)
    ):
        yield Notice(_AT_A_FOLD.format(fs=janbu.fs), ("method",))


def _hidden_by_method(solution: Solution) -> Iterator[Notice]:
    """Yield a warning if the method cannot even solve the circle that governs by a simpler one."""
    found, section, rules = solution.found, solution.section, search_rules(solution.case)
    if rules.method in ("modified_fellenius", "ordinary") or not (
        found and len(found.unsolved) and len(found.descended)
    ):
        return
    simpler = "bishop" if rules.rigorous else "modified_fellenius"
    rough = dataclasses.replace(rules, method=simpler, slice_count=COARSE_SLICES).judge(section)
    fs = judge_circles(section, rough, np.concatenate((found.descended, found.unsolved)))[:, 0]
    if not fs[len(found.descended) :].min() < 1.1 * fs[: len(found.descended)].min():
        return
    rival = search_circles(section, dataclasses.replace(rules, method=simpler)).critical
    if rules.rigorous and rival.fs > 0.99 * solution.mass.fs:
        return
    if try_mass(section, rules.judge(section), *rival.row) is None:
        yield Notice((_UNSOLVED_RIGOROUS if rules.rigorous else _UNSOLVED).format(fs=rival.fs), ("method",))


def method_cautions(solution: Solution) -> Iterator[Notice]:
    """Yield the warnings about how a solution's surface was solved."""
    method, mass, rules = solution.case.method, solution.mass, search_rules(solution.case)
    yield from _between_slices(solution) if rules.rigorous else small_divisor(mass.slices, method, mass.fs)
    yield from _at_a_fold(solution) if rules.rigorous else ()
    yield from _hidden_by_method(solution)
    if mass.circle is None and method in MOMENT_METHODS:
        other = again(solution.section, dataclasses.replace(rules, method="spencer", limits=None), mass)
        if not (other and abs(other.fs / mass.fs - 1.0) < 0.02):
            yield Notice(_NO_CENTRE.format(other=_BY_SPENCER.format(fs=other.fs) if other else _CHOOSE), ("method",))
