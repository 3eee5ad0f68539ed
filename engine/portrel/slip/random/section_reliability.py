"""The reliability of a section: on its fixed circle, on a moving one, and in a random field."""

import dataclasses
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from portrel.errors import Notice
from portrel.reliability.estimate import counted, pf_of
from portrel.slip.equilibrium.mass import Mass, again
from portrel.slip.inputs.settings import Reliability
from portrel.slip.random.likeliest import Modes, likeliest
from portrel.slip.random.model import SlipModel
from portrel.slip.random.moving import ROUNDS, Candidates, find_candidates, spread_for_field
from portrel.slip.random.outcome import LeastBeta, Moving, SlipReliability, assess, sampling_of
from portrel.slip.random.rivals import Rivals, least_beta, other_mechanism
from portrel.slip.random.section_reducer import SectionReducer
from portrel.slip.random.section_variables import scatter_doubts, section_variables
from portrel.slip.random.shapes import Shapes
from portrel.slip.random.simulation import simulate
from portrel.slip.random.sketch import Sketcher
from portrel.slip.random.variables import Variables
from portrel.slip.search.circles import Found
from portrel.slip.search.critical import search
from portrel.slip.solution import Solution, own_rules, scaled_to, search_rules
from portrel.text import Text

_BRED = Text(
    "In a random field the free surfaces are bred on pilot fields, not searched in each. "
    "A search would find weaker ones in some trials, so Pf is a lower bound.",
    "確率場では、任意形状のすべり面を試行ごとに探索せず、予備試行で選んだ候補から求めています。より弱いすべり面がある試行もあるため、破壊確率は下限値です。",
)
_UNSETTLED = Text(
    "In pilot trials a full search still found an Fs {shortfall:.1%} lower than the moving surfaces did, "
    "so Pf may be somewhat low. A pass point or limits of the search narrow the choice.",
    "予備試行では、全探索の安全率が候補のすべり面より最大 {shortfall:.1%} 小さくなりました。"
    "破壊確率がやや小さめの可能性があります。"
    "円弧通過点や探索の制限で範囲を絞れます。",
)
_MISSED = Text(
    "The search for Pf met a surface with Fs = {fs:.3f} (x from {left:.2f} to {right:.2f}, {depth:.2f} m thick), "
    "lower than the critical one's {critical:.3f}. Check it as a given surface, or rule it out by a least depth.",
    "破壊確率の計算中に、最小安全率 {critical:.3f} より小さい Fs = {fs:.3f} のすべり面（x = {left:.2f}～{right:.2f}、"
    "厚さ {depth:.2f} m）が見つかりました。そのすべり面を指定して照査するか、最小すべり深さで除外してください。",
)
_LEFT_OUT = Text(
    "A surface with Fs = {fs:.3f} (x from {left:.2f} to {right:.2f}; the critical one has {critical:.3f}) is at the "
    "edge of what this method can solve, and is left out of Pf, which may thus be low. Compare with Janbu's method.",
    "Fs = {fs:.3f} のすべり面（x = {left:.2f}～{right:.2f}、最小安全率は {critical:.3f}）は、この計算法で解が得られる"
    "限界にあり、破壊確率の計算から除きました。破壊確率が過小なおそれがあります。ヤンブ法の結果と比べてください。",
)
MATTERS = 1.2
"""A surface that is left out is warned of if its Fs is within this multiple of the least."""


@dataclass(frozen=True, eq=False)
class Models:
    """The models of one section."""

    sampled: SlipModel
    """What the settings ask for."""
    fixed: SlipModel
    """The fixed circle with Γ, as in the paper."""
    candidates: Candidates | None
    reducer: SectionReducer
    """That of `fixed`."""
    modes: Modes | None = None
    """The likeliest ways of failing, if the circle moves."""


def _fine_slices(masses: list[Mass], least: int, variables: Variables) -> int:
    """Return a number of slices that follows a random field: five to its shortest correlation distance."""
    length = max((mass.slices["width"] / mass.slices["cos"]).sum() for mass in masses)
    return int(np.clip(5.0 * length / min(variable.distance for variable in variables.strengths), least, 2000))


def _in_field(
    solution: Solution, settings: Reliability, certain: list[Mass], offers: list[Mass], found: Found | None, rounds: int
) -> tuple[SlipModel, Candidates]:
    """Return the model of a random field on the fixed surface and, with `found`, on others bred from `offers`."""
    case, section, fixed = solution.case, solution.section, solution.mass
    fields = section_variables(solution, settings, as_field=True)
    reducer = SectionReducer(case, section, fields)
    own = dataclasses.replace(own_rules(case), slice_count=_fine_slices([fixed], case.slice_count, fields))
    if not (finer := again(section, own, fixed)):
        own, finer = own_rules(case), fixed
    rules = dataclasses.replace(
        search_rules(case), slice_count=_fine_slices([fixed, *certain], case.slice_count, fields)
    )
    certain = [mass for one in certain if (mass := again(section, rules, one))]
    reduced = [reducer(finer, own), *(reducer(mass, rules) for mass in certain)]
    candidates = Candidates([fixed, *certain, *offers], reduced, 0.0)
    if found:
        candidates = spread_for_field(candidates, found, Shapes(section, rules), reducer, rounds)
    return SlipModel(candidates.reduced, fields), candidates


def build_models(solution: Solution, settings: Reliability) -> Models:
    """Return the models of a section as it stands in `solution`."""
    case, section, rules = solution.case, solution.section, search_rules(solution.case)
    variables = section_variables(solution, settings)
    reducer = SectionReducer(case, section, variables)
    first = reducer(solution.mass, own_rules(case))
    fixed = SlipModel([first], variables)
    if settings.circle == "fixed":
        sampled = fixed if settings.field == "none" else _in_field(solution, settings, [], [], None, 0)[0]
        return Models(sampled, fixed, None, reducer)
    found, sketcher = solution.found or search(section, rules), Sketcher(reducer, Shapes(section, rules))
    modes = likeliest(sketcher, found)
    masses = [mass for mass in (*(modes.masses if modes else ()), found.critical) if mass is not solution.mass]
    certain = Candidates([solution.mass, *masses], [first, *(reducer(mass, rules) for mass in masses)], 0.0)
    candidates = find_candidates(certain, found, sketcher)
    if settings.field == "none":
        return Models(SlipModel(candidates.reduced, variables), fixed, candidates, reducer, modes)
    sampled, candidates = _in_field(solution, settings, masses, candidates.masses[1:], found, ROUNDS)
    return Models(sampled, fixed, candidates, reducer, modes)


def _least_beta(solution: Solution, others: list[Mass], reducer: SectionReducer) -> LeastBeta | None:
    reduced = {solution.mass: reducer(solution.mass, own_rules(solution.case))}
    reduced |= {mass: reducer(mass, search_rules(solution.case)) for mass in others}
    return least_beta(solution.mass, reduced, reducer.variables)


def rivals_of(solution: Solution, settings: Reliability, reducer: SectionReducer) -> Rivals | None:
    """Return what other surfaces add to a fixed one; None if it was given, since the user then asks for that alone."""
    if not solution.found:
        return None
    rules, fixed = search_rules(solution.case), solution.mass
    sketcher = Sketcher(reducer, Shapes(solution.section, rules))
    if not (modes := likeliest(sketcher, solution.found)):
        return None
    if settings.field != "none":
        model, _ = _in_field(solution, settings, modes.masses, [], solution.found, 2)
        run = simulate(model, settings.trials, settings.seed, precision=0.07)
        return Rivals(None, int(run.failures.sum()) / run.trials, run.first_failures / run.trials)
    if least := _least_beta(solution, modes.masses[:1], reducer):
        # The sketches are rough, so they give only the ratio of all the ways of failing to the likeliest.
        return Rivals(least, min(pf_of(least.beta) * modes.pf / pf_of(modes.betas[0]), 1.0), pf_of(least.fixed_beta))
    return Rivals(
        None, modes.pf, pf_of(sketcher.design_points(sketcher.of_masses([fixed], [reducer(fixed, rules)]))[0][0])
    )


def _missed(solution: Solution, masses: Iterable[Mass]) -> Iterator[Notice]:
    """Yield a warning if one of some masses shows that the search for the least Fs stopped too high."""
    mass = min(masses, key=lambda one: one.fs)
    if solution.found and mass.fs < 0.99 * solution.mass.fs:
        where = {"left": mass.left, "right": mass.right, "depth": mass.depth}
        yield Notice(_MISSED.format(fs=mass.fs, critical=solution.mass.fs, **where), ("search", "least_depth"))


def _left_out(solution: Solution, mass: Mass | None) -> Iterator[Notice]:
    if mass and mass.fs < MATTERS * solution.mass.fs:
        text = _LEFT_OUT.format(fs=mass.fs, critical=solution.mass.fs, left=mass.left, right=mass.right)
        yield Notice(text, ("method",))


def _moved(
    result: SlipReliability, solution: Solution, settings: Reliability, models: Models, candidates: Candidates
) -> SlipReliability:
    """Add the comparison with the fixed circle, and withhold factors that would mislead."""
    fixed, masses = counted(result.simulation.first_failures, result.simulation.trials), tuple(candidates.masses)
    if settings.sampling != "crude":
        fixed = sampling_of(settings).estimate(models.fixed.margin, models.fixed.size)
    least = _least_beta(solution, models.modes.masses[:3] if models.modes else [], models.reducer)
    shown, warnings = least if settings.field == "none" else None, (*_missed(solution, masses), *result.warnings)
    if settings.field != "none" and solution.case.search.shape == "free":
        warnings = (Notice(_BRED, ("reliability", "field")), *warnings)
    warnings = (*_left_out(solution, models.reducer.left_out), *warnings)
    if candidates.unsettled:
        warnings = (Notice(_UNSETTLED.format(shortfall=candidates.shortfall), ("reliability", "circle")), *warnings)
    moving = Moving(fixed.pf, fixed.interval, len(masses), candidates.shortfall, shown, masses)
    result = dataclasses.replace(result, moving=moving, least_beta=shown, warnings=warnings)
    if notice := other_mechanism(least):
        return dataclasses.replace(result, factors=None, design_point=None, warnings=(notice, *warnings))
    return result


def section_reliability(solution: Solution, settings: Reliability) -> SlipReliability:
    """Return Pf and the partial factors of a section."""
    scale = 1.0
    if settings.target_fs:
        scale, solution = scaled_to(solution, settings.target_fs, settings.scale)
    models, mass = build_models(solution, settings), solution.mass
    around = models.modes.design_points(models.sampled) if models.modes and settings.field == "none" else ()
    result = assess(models.sampled, models.fixed, (mass.resistance, mass.load), scale, settings, around)
    warnings = (*scatter_doubts(solution, settings), *result.warnings)
    result = dataclasses.replace(result, scaled_circle=mass.circle, fixed_mass=mass, warnings=warnings)
    if models.candidates:
        return _moved(result, solution, settings, models, models.candidates)
    if not (rivals := rivals_of(solution, settings, models.reducer)):
        return result
    if rivals.least:
        warnings = (*_missed(solution, [rivals.least.mass]), *warnings)
    if rivals.matter(result.pf):
        warnings = (rivals.warning(result.pf, result.pf_is_upper_bound), *warnings)
    # The fixed surface is one of those that may fail, and its sampled Pf is better than any first-order estimate.
    moving = max(rivals.pf, 0.0 if result.pf_is_upper_bound else result.pf)
    return dataclasses.replace(result, least_beta=rivals.least, moving_pf_estimate=moving, warnings=warnings)
