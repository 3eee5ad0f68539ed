"""One design state of an anchored wall, from characteristic values: its forces, and the rows that check them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from portrel.arrays import Floats
from portrel.errors import InputError
from portrel.result import DETAIL
from portrel.standard.factors import Factors, port_factors
from portrel.standard.table import Row, checked
from portrel.text import Text
from portrel.walls.anchored.beam import Pressures, pressures_on
from portrel.walls.anchored.case import VARIABLES, AnchoredCase
from portrel.walls.anchored.members import WALING, Rowe, anchor_pile, plane_run, rowe
from portrel.walls.pile.phri import solve_pile
from portrel.walls.pile.pressure import check_standing
from portrel.walls.pile.response import EMBEDMENT
from portrel.walls.pile.seismic import dynamic_water
from portrel.walls.pile.tables import Section

__all__ = ["Lengths", "State", "characteristic", "embedment_factors", "factors_for", "rows_of", "state_of"]

_LOW_TIE = Text(
    "The pressures above the seabed act at or above the tie, or there are none, so the wall does not span from the tie "
    "to the seabed. Check the tie level, the cohesion and the water levels.",
    "海底面より上の外力の合力がタイ材以上の高さに働くか、外力がないため、タイ材と海底面を支点とする梁として計算できません。"
    "タイ材の取付高、粘着力、水位を確認してください。",
)


@dataclass(frozen=True)
class Lengths:
    """The lengths of the structure, as entered or as designed."""

    tip: float
    anchor_distance: float
    anchor_tip: float


@dataclass(frozen=True)
class State:
    """Forces are per metre of wall as far as `reaction`, and per tie from `tension` on. kN, m and N/mm²."""

    name: str
    kh: float
    load: float
    load_moment: float
    """The pressures above the seabed, and their moment about the tie."""
    dynamic_water: float
    beam_moment: float
    beam_reaction: float
    """Of a simple beam on the tie and the seabed."""
    overhang_moment: float
    rowe: Rowe
    moment: float
    stress: float
    reaction: float
    """Corrected by Rowe's factors."""
    tension: float
    waling_moment: float
    waling_stress: float
    anchor_moment: float
    anchor_stress: float
    anchor_deflection: float
    """At the tie, in mm."""
    first_zero: float
    """lm1 of the uncorroded pile."""
    anchor_tip: float
    active_run: float
    passive_run: float
    anchor_distance: float
    """The least tip level and distance that this state needs; the distance is the sum of the two runs."""
    pressures: Pressures = field(metadata=DETAIL, compare=False, repr=False)
    anchor_scale: float = math.nan
    """The characteristic length of the corroded pile under this tension."""


def characteristic(case: AnchoredCase, kh: float) -> Pressures:
    """Return the pressures from the values as entered, down to the end of the layers."""
    pressures = pressures_on(case, dict.fromkeys(VARIABLES, np.ones(1)), kh, -math.inf)
    check_standing(pressures.bands, case.seabed)
    if not pressures.about_tie(np.array([case.seabed]))[0][0] > 1e-6:
        raise InputError(_LOW_TIE, "tie_level")
    return pressures


def tension_of(case: AnchoredCase, name: str, reaction: Floats) -> Floats:
    """Return the tension of one tie, from the corrected reaction per metre."""
    return reaction * case.tie_spacing + (case.bollard_pull or 0.0) * (name == "pull") / case.pull_ties


def state_of(case: AnchoredCase, section: Section, name: str, pressures: Pressures) -> State:
    """Return the forces in the wall, the tie, the waling and the anchor pile."""
    seabed, correction = np.array([case.seabed]), rowe(case, section, pressures.kh)
    span, overhang = (float(value[0]) for value in pressures.moments(case.seabed))
    reaction, moment = pressures.reaction(case.seabed), max(correction.moment_factor * span, overhang)
    tension = float(tension_of(case, name, correction.tie_factor * reaction)[0])
    piles = [anchor_pile(case, corroded=corroded) for corroded in (False, True)]
    new, old = (solve_pile(tension, 0.0, pile.stiffness, case.subgrade * pile.width, case.ground) for pile in piles)
    foot = case.tie_level - new.first_zero / 3
    check_standing(pressures.bands, foot)
    active, passive = (
        plane_run(case, pressures.bands, at, passive=p) for at, p in ((case.seabed, False), (foot, True))
    )
    waling = tension * case.tie_spacing / WALING
    return State(
        name=name,
        kh=pressures.kh,
        load=float(pressures.pushing(seabed)[0][0]),
        load_moment=float(pressures.about_tie(seabed)[0][0]),
        dynamic_water=float(dynamic_water(case, pressures.kh, seabed)[0][0]),
        beam_moment=span,
        beam_reaction=float(reaction[0]),
        overhang_moment=overhang,
        rowe=correction,
        moment=moment,
        stress=1000.0 * moment / case.steel(section).modulus,
        reaction=correction.tie_factor * float(reaction[0]),
        tension=tension,
        waling_moment=waling,
        waling_stress=1000.0 * waling / case.waling_modulus,
        anchor_moment=old.moment,
        anchor_stress=1000.0 * old.moment / piles[1].modulus,
        anchor_deflection=1000.0 * old.deflection,
        first_zero=new.first_zero,
        anchor_tip=case.tie_level - EMBEDMENT * new.first_zero,
        active_run=active,
        passive_run=passive,
        anchor_distance=active + passive,
        pressures=pressures,
        anchor_scale=old.scale,
    )


def factors_for(case: AnchoredCase, mode: str, state: str) -> Factors:
    """Return the 2018 factors of a member in a state."""
    return port_factors(case.port_factors, f"anchored_{mode}" + ("" if state == "permanent" else f"_{state}"))


def clay_top(case: AnchoredCase) -> float:
    """Return the top of the highest clay; minus infinity without one."""
    tops = [case.crest, *(layer.bottom or 0.0 for layer in case.layers)]
    return next((top for top, layer in zip(tops, case.layers, strict=False) if layer.c), -math.inf)


def embedment_factors(case: AnchoredCase, state: str, tip: float) -> Factors:
    """Return the factors of the moments. The permanent ones go by whether there is clay from the crest to the tip."""
    if state == "earthquake":
        return factors_for(case, "embedment", state)
    return factors_for(case, "embedment_clay" if clay_top(case) > tip else "embedment_sand", state)


def rows_of(case: AnchoredCase, state: State, lengths: Lengths) -> Iterator[Row]:
    """Yield the checks of one state, without β. A bollard's pull does not load the wall itself."""

    def member(mode: str, load: float, resistance: float, unit: str = "N/mm²") -> Row:
        return checked(state.name, mode, load, resistance, factors_for(case, mode, state.name), unit)

    def length(mode: str, needed: float, given: float) -> Row:
        return checked(state.name, mode, needed, given, Factors(), "m")

    if state.name != "pull":
        check_standing(state.pressures.bands, lengths.tip)
        active, passive = (float(moment[0]) for moment in state.pressures.about_tie(np.array([lengths.tip])))
        yield checked(
            state.name, "embedment", active, passive, embedment_factors(case, state.name, lengths.tip), "kN·m/m"
        )
        yield length("embedment_rowe", case.seabed - state.rowe.tip, case.seabed - lengths.tip)
        yield member("stress", state.stress, case.yield_stress)
    yield member("tie", state.tension, case.tie_yield, "kN")
    yield member("waling", state.waling_stress, case.waling_yield)
    yield member("anchor", state.anchor_stress, case.anchor_yield)
    yield length("anchor_embedment", case.tie_level - state.anchor_tip, case.tie_level - lengths.anchor_tip)
    yield length("anchor_distance", state.anchor_distance, lengths.anchor_distance)
