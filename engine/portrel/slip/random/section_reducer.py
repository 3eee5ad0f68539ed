"""The masses of one section reduced for trials: plain circles to exact coefficients, and the rest to tables."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from portrel.slip.case import SlipCase
from portrel.slip.equilibrium.mass import Mass, Rules
from portrel.slip.equilibrium.methods import CODES
from portrel.slip.geometry.records import Section, cell_corners
from portrel.slip.random.realised import Grounds
from portrel.slip.random.reduce import Reduced, Reducer, load_coefficients
from portrel.slip.random.tabulate import Tabulator
from portrel.slip.random.thickness import averaging_thickness
from portrel.slip.random.variables import Variables
from portrel.slip.solution import search_rules

WILD = 2.0
"""The shares of the strengths in Fs sum to 1. A mass that is so nearly balanced that their sizes sum to this has no
first-order model worth the name: it would be screened as failing at random."""


class SectionReducer(Reducer):
    """Reduces the masses of one section."""

    def __init__(self, case: SlipCase, section: Section, variables: Variables) -> None:
        lowest = min(float(cell_corners(section)[2].min()), *(y for layer in case.layers for _, y in layer.points))
        super().__init__(case.method, variables, (case.surface[0][0], lowest - 1.0))
        self.section, self.variables, self.grounds = section, variables, Grounds(case, section)
        self.soaking = np.array([layer.saturated_weight - layer.gamma_wet for layer in case.all_layers])
        self.groups = np.array([one.group for one in variables.strengths[: self.layers]])
        plain = search_rules(case).is_plain(section) and not (case.slip_surface or case.search.shape == "free")
        self.tabulated = None if plain else Tabulator(self.grounds, variables)
        active = [tie.action == "active" for tie in case.reinforcement]
        self.on_load = np.array([True] * (self.grounds.water + 1) + active + [False] * len(case.improvements))
        """Which of the load variables change S, and not R."""
        self.left_out: Mass | None = None
        """The mass of least Fs among those that were offered, and could not be screened."""

    def offered(self, masses: Iterable[Mass], rules: Rules) -> tuple[list[Mass], list[Reduced]]:
        """Return those of some masses that their coefficients can screen, and those coefficients."""
        resisting = np.append(~self.on_load, np.ones(2 * self.layers + 1, bool))
        pairs = [(mass, self(mass, rules)) for mass in masses]
        wild = [mass for mass, one in pairs if one.tables and not abs(one.tables.shares[resisting]).sum() < WILD]
        self.left_out = min(filter(None, (self.left_out, *wild)), key=lambda mass: mass.fs, default=None)
        pairs = [(mass, one) for mass, one in pairs if mass not in wild]
        return [mass for mass, _ in pairs], [one for _, one in pairs]

    def __call__(self, mass: Mass, rules: Rules) -> Reduced:
        """Return the coefficients of a mass that was judged by `rules`."""
        thickness = averaging_thickness(self.section, mass.slices, mass.lowest, self.groups)
        if self.tabulated:
            reduced = self.from_tables(self.tabulated(mass, rules), mass.fs, mass.load, self.on_load)
            return replace(reduced, thickness=thickness)
        cover, method = self.grounds.cover, CODES[self.method]
        normal, load = load_coefficients(self.section, mass.slices, mass.row, method, cover, self.soaking)
        if idle := len(self.variables.loads) - len(load):  # zones that improve no clay
            normal, load = np.pad(normal, ((0, 0), (0, idle))), np.pad(load, (0, idle))
        return replace(self.from_slices(mass.slices, mass.load, normal, load), thickness=thickness)
