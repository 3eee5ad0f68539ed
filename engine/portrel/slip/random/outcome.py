"""The reliability of a slip surface as it is reported, for a section and for a slice table alike."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from portrel.declare import Polyline
from portrel.errors import ConvergenceError, Notice
from portrel.reliability.estimate import Estimate
from portrel.reliability.form import FirstOrder
from portrel.reliability.settings import Sampling
from portrel.result import DETAIL
from portrel.slip.equilibrium.mass import Mass
from portrel.slip.inputs.parts import Circle
from portrel.slip.inputs.settings import FixedReliability
from portrel.slip.random.calibration import DesignPoint, Factors, design_point
from portrel.slip.random.model import SlipModel
from portrel.slip.random.simulation import Simulation, likeliest_failure, simulate
from portrel.slip.random.variables import Variable
from portrel.text import Text

_SCALED = Text(
    "Pf and the factors are those of the section with its strength scaled by {scale:.3f} to Fs = {fs:g}, "
    "not of the section as entered. For that, clear the target Fs.",
    "破壊確率と部分係数は、強度を {scale:.3f} 倍して Fs = {fs:g} に調整した断面のもので、"
    "入力した断面のものではありません。"
    "入力した断面の値は、目標安全率を空欄にすると得られます。",
)
_NO_FAILURE = Text(
    "No trial failed, so Pf is only known to be below {pf:.2g} and β above {beta:.2f}. "
    "For a value, use importance sampling.",
    "破壊した試行がないため、破壊確率は {pf:.2g} 未満、β は {beta:.2f} より大きいとしか言えません。"
    "値を求めるには重点サンプリング法を使ってください。",
)
_ALL_FAIL = Text(
    "Every trial failed, so β is only known to be below {beta:.2f}.",
    "全試行が破壊したため、β は {beta:.2f} 未満としか言えません。",
)
_FEW_FAILURES = Text(
    "Only {failures} of the trials failed, so Pf is rough. Raise the number of trials, or use importance sampling.",
    "破壊した試行が {failures} 回しかなく、破壊確率の精度が低くなっています。"
    "試行回数を増やすか、重点サンプリング法を使ってください。",
)
_NEGATIVE = Text(
    "A strength was drawn below zero in {count:,} of the trials ({share:.2%}); as in the paper, draws are not "
    "truncated. A lognormal distribution avoids it.",
    "{count:,} 回の試行（{share:.2%}）で強度が負になりました。原論文と同様に切断はしていません。"
    "対数正規分布なら負になりません。",
)
_UNSOLVED = Text(
    "In {count:,} of the trials ({share:.2%}) the method had no valid solution on the circle; modified Fellenius stood "
    "in, which usually errs on the safe side.",
    "{count:,} 回の試行（{share:.2%}）でこの計算法の解が得られず、"
    "修正フェレニウス法の値（通常は安全側）で代用しました。",
)
_UNSOLVED_ROUGH = Text(
    "In {count:,} of the trials ({share:.2%}) the method had no valid solution on the fixed surface; a first-order "
    "estimate of Fs stood in.",
    "{count:,} 回の試行（{share:.2%}）で固定したすべり面の解が得られず、安全率の一次近似値で代用しました。",
)
_NO_PAIR = Text(
    "The correlation of c and tan φ is not used: no layer on the slip surface has scatter in both. "
    "Enter a CV of c for a layer that has both strengths, or clear the correlation.",
    "c と tanφ の両方がばらつく土層がすべり面上にないため、相関係数は使われていません。"
    "両方の強度を持つ土層に c の変動係数を入力するか、相関係数を空欄にしてください。",
)
_NOT_IN_FIELD = Text(
    "The correlation of c and tan φ is not used in {names}, where only one of the two is a random field.",
    "土層 {names} では c と tanφ の一方だけが確率場のため、相関係数は使われていません。",
)
_NO_SHIFT = Text(
    "The trials are too few for the target Pf, so there are no partial factors. Use at least {trials:,.0f}.",
    "目標破壊確率に対して試行回数が少ないため、部分係数は求めていません。{trials:,.0f} 回以上にしてください。",
)
_NO_MARGIN = Text(
    "More trials than the target Pf allows have no resistance at all, so no partial factors can meet it. "
    "Use a lognormal distribution.",
    "抵抗が 0 以下になる試行が目標破壊確率より多いため、どの部分係数でも目標を満たせません。"
    "対数正規分布を使ってください。",
)
_NO_POINT = Text(
    "No design point was found, so there are no partial factors. Try the other kind of design point.",
    "設計点が求まらないため、部分係数は求めていません。設計点の求め方を変えてみてください。",
)


@dataclass(frozen=True)
class LeastBeta:
    """The single circle that is likeliest to fail, by FORM."""

    circle: Circle | None
    """None for a polyline."""
    beta: float
    fs: float
    fixed_beta: float
    """That of the fixed circle, by FORM too."""
    mass: Mass = field(metadata=DETAIL, compare=False)
    slip_surface: Polyline = ()
    """Unless it is a plain circle."""


@dataclass(frozen=True)
class Moving:
    """What a moving circle adds."""

    fixed_pf: float
    """Pf of the fixed circle, by the same sampling."""
    fixed_pf_interval: tuple[float, float]
    circles: int
    shortfall: float
    """The most by which the last round of pilots could still lower Fs, as a share."""
    least_beta: LeastBeta | None
    masses: tuple[Mass, ...] = field(metadata=DETAIL, compare=False)
    """The circles, in the order of `Simulation.failures`."""


@dataclass(frozen=True, kw_only=True)
class SlipReliability:
    """Pf and the partial factors of a section, after any scaling to a target Fs."""

    scale: float
    scaled_fs: float
    scaled_resistance: float
    scaled_load: float
    pf: float
    """An upper bound if no trial failed."""
    pf_is_upper_bound: bool
    pf_interval: tuple[float, float]
    beta: float
    trials: int
    failures: int
    seed: int
    negative_strengths: int
    unsolved_trials: int
    fs_mean: float
    fs_sd: float
    factors: Factors | None
    design_point: DesignPoint | None
    scaled_circle: Circle | None = None
    moving: Moving | None = None
    least_beta: LeastBeta | None = None
    """None if a fixed circle was given rather than searched."""
    moving_pf_estimate: float | None = None
    """For a fixed circle that was searched: roughly, the Pf that a moving one would give."""
    fixed_mass: Mass | None = field(default=None, metadata=DETAIL, compare=False)
    """That of `scaled_circle`."""
    variables: tuple[Variable, ...] = field(metadata=DETAIL)
    simulation: Simulation = field(metadata=DETAIL, compare=False)
    warnings: tuple[Notice, ...] = field(metadata=DETAIL)


def sampling_of(settings: FixedReliability) -> Sampling:
    """Return the settings as the reliability core takes them."""
    chosen = {"trials": settings.trials, "seed": settings.seed, "precision": settings.precision}
    return Sampling.model_construct(method=settings.sampling, **chosen)  # type: ignore[arg-type]


def _doubts(simulation: Simulation, estimate: Estimate, tabulated: bool) -> Iterator[Notice]:
    if estimate.is_upper_bound:
        yield Notice(_NO_FAILURE.format(pf=estimate.pf, beta=estimate.beta), ("reliability", "trials"))
    elif estimate.pf == 1.0:
        yield Notice(_ALL_FAIL.format(beta=estimate.beta))
    elif estimate.failures < 30:
        yield Notice(_FEW_FAILURES.format(failures=estimate.failures), ("reliability", "trials"))
    for count, text, place in (
        (simulation.negative, _NEGATIVE, ("reliability", "distribution")),
        (simulation.unsolved, _UNSOLVED_ROUGH if tabulated else _UNSOLVED, ("method",)),
    ):
        if count:
            yield Notice(text.format(count=count, share=count / simulation.trials), place)


def _uncorrelated(model: SlipModel) -> Iterator[Notice]:
    """Yield a warning if a correlation of c and tan φ was entered, but acts nowhere or not in a field."""
    strengths = [source.variable for source in model.sources if source.variable.group >= 0]
    pairs = [(a, b) for a, b in combinations(strengths, 2) if a.group == b.group and a.quantity != b.quantity]
    fields = [a.name for a, b in pairs if math.isfinite(min(a.distance, b.distance))]
    if model.of.correlation and (fields or not pairs):
        text = _NOT_IN_FIELD.format(names=", ".join(fields)) if fields else _NO_PAIR
        yield Notice(text, ("reliability", "c_phi_correlation"))


def _point(fixed: SlipModel, simulation: Simulation, settings: FixedReliability) -> DesignPoint | Notice:
    shift = simulation.shift(settings.target_pf)
    if shift is None and settings.target_pf * simulation.trials >= 10:
        return Notice(_NO_MARGIN, ("reliability", "distribution"))
    if shift is None:
        return Notice(_NO_SHIFT.format(trials=10 / settings.target_pf + 0.5), ("reliability", "trials"))
    try:
        if settings.design_point == "exact":
            return design_point(fixed, shift)
        if (sampled := likeliest_failure(fixed, simulation.trials, settings.seed, shift)) is not None:
            return design_point(fixed, shift, sampled)
    except ConvergenceError:
        pass
    return Notice(_NO_POINT, ("reliability", "design_point"))


def assess(
    model: SlipModel,
    fixed: SlipModel,
    forces: tuple[float, float],
    scale: float,
    settings: FixedReliability,
    around: Sequence[FirstOrder] = (),
) -> SlipReliability:
    """Sample `model`, and share out the margin for the target Pf as the design point of `fixed` does.

    `forces` are the characteristic R and S of the fixed circle. Crude trials always give the pictures and ΔZ; another
    sampling method replaces only their Pf.
    """
    crude, sampling = settings.sampling == "crude", sampling_of(settings)
    simulation = simulate(model, settings.trials, settings.seed, settings.precision if crude else None)
    estimate = simulation.estimate if crude else sampling.estimate(model.margin, model.size, around)
    point = _point(fixed, simulation, settings)
    warnings = [
        *_doubts(simulation, estimate, bool(model.pool)),
        *sampling.shortfall(estimate, ("reliability",)),
        *_uncorrelated(model),
    ]
    if settings.target_fs and round(scale, 3) != 1.0:
        warnings.insert(0, Notice(_SCALED.format(scale=scale, fs=settings.target_fs), ("reliability", "target_fs")))
    return SlipReliability(
        scale=scale,
        scaled_fs=forces[0] / forces[1],
        scaled_resistance=forces[0],
        scaled_load=forces[1],
        pf=estimate.pf,
        pf_is_upper_bound=estimate.is_upper_bound,
        pf_interval=estimate.interval,
        beta=estimate.beta,
        trials=estimate.trials,
        failures=estimate.failures,
        seed=settings.seed,
        negative_strengths=simulation.negative,
        unsolved_trials=simulation.unsolved,
        fs_mean=simulation.fs_mean,
        fs_sd=simulation.fs_sd,
        factors=None if isinstance(point, Notice) else point.factors(*forces),
        design_point=None if isinstance(point, Notice) else point,
        variables=tuple(dict.fromkeys(variable for variable in model.variables if variable.cv or variable.mean != 1.0)),
        simulation=simulation,
        warnings=(*warnings, *([point] if isinstance(point, Notice) else [])),
    )
