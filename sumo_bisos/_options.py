"""The options of the commands. This module imports nothing heavy, so that `--help` is quick."""

import math
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, replace
from numbers import Integral, Real
from typing import Any, TypeVar

from sumo_bisos._support.errors import InputError

METHODS = ("bisos", "bisos-paper", "frank-wolfe", "partan", "frank-wolfe-integer", "incremental", "hybrid")
OBJECTIVES = ("system", "user")
COST_MODELS = ("junction", "bpr")
BPR_OPTIONS = ("alpha", "beta", "capacity")
DEFAULT_BASELINES = ("ue", "input", "duarouter")
BASELINES = (*DEFAULT_BASELINES, "navigation", "dynamic-ue")
LIVE_BASELINES = ("navigation", *DEFAULT_BASELINES)
SELFISH_DRIVERS = ("navigation", "ue")
DRIVERS = (*SELFISH_DRIVERS, "input", "duarouter", "optimized")
MOST_MEASURES = 50
LARGEST_JITTER_S = 3600  # leaves the last vehicle an hour until the horizon
LARGEST_SEED = 2**31 - 1  # SUMO's


@dataclass(frozen=True, kw_only=True)
class OptimizeOptions:
    """How to optimize. Each field is the command-line option of the same name."""

    method: str = "bisos"
    objective: str = "system"
    cost: str | None = None  # junction for SUMO input; TNTP input is always bpr
    refine: int | None = None  # most SUMO runs; None: by the scenario's size
    dynamic: bool = False  # search on the lean loader even where SUMO does not run
    no_loops: bool = False
    gap: float = 0.001
    time_limit: float | None = None  # seconds
    seed: int = 0
    threads: int | None = None  # None: all cores
    begin: float | None = None  # seconds; None: the configuration's
    end: float | None = None
    scale: float = 1.0
    ignore_errors: bool = False
    compress: bool = False
    time_slice: float = 900.0  # seconds

    threshold: float = 1.0
    step_size: int | None = None
    failed_attempts: int | None = None
    biconjugate: bool = False

    alpha: float = 0.15
    beta: float = 4.0
    capacity: float = 2000.0  # vehicles per lane and hour
    edge_parameters: str | os.PathLike[str] | None = None

    compliance: float = 1.0
    guided_types: tuple[str, ...] = ()
    hold_unguided: bool = False
    max_detour: float | None = None
    value_of_time: float | None = None  # money per hour
    warm_start: str | os.PathLike[str] | None = None

    restriction_params: tuple[str, ...] = ()
    weight_files: tuple[str | os.PathLike[str], ...] = ()
    weight_attribute: str = "traveltime"
    tolls: str | os.PathLike[str] | None = None

    def __post_init__(self) -> None:
        for name in "restriction_params", "weight_files":
            given = getattr(self, name)
            listed = os.fspath(given).split(",") if isinstance(given, str | os.PathLike) else given
            object.__setattr__(self, name, tuple(map(os.fspath, listed)))
        for name, choices in ("method", METHODS), ("objective", OBJECTIVES), ("cost", (None, *COST_MODELS)):
            if getattr(self, name) not in choices:
                self._refuse(name, "one of " + ", ".join(filter(None, choices)))
        least = {"refine": 0, "gap": 0, "time_limit": 0, "seed": 0, "threads": 1, "begin": 0, "end": 0}
        least |= {"time_slice": 60, "threshold": 0, "step_size": 1, "failed_attempts": 1, "alpha": 0}
        least |= {"beta": 0, "compliance": 0, "max_detour": 1, "value_of_time": 0}
        for name, low in least.items():
            value = getattr(self, name)
            if value is not None and not (isinstance(value, Real) and low <= float(value) < math.inf):
                self._refuse(name, f"a number of at least {low}")
        for name in "seed", "step_size":
            if getattr(self, name) is not None and getattr(self, name) % 1:
                self._refuse(name, "a whole number")
        for name in "scale", "capacity":
            if not 0 < getattr(self, name) < math.inf:
                self._refuse(name, "a number above 0")
        if self.compliance > 1:
            self._refuse("compliance", "a share from 0 to 1")
        if self.method != "bisos" and self.max_detour is not None:
            self._refuse("method", "bisos, which alone can hold --max-detour")
        bpr = [name for name in BPR_OPTIONS if getattr(self, name) != getattr(OptimizeOptions, name)]
        if bpr and self.cost != "bpr":
            self._refuse(bpr[0], "it together with --cost bpr")
        if self.begin is not None and self.end is not None and self.end <= self.begin:
            self._refuse("end", "a time after --begin")

    def _refuse(self, name: str, wanted: str) -> None:
        raise InputError(f"--{name.replace('_', '-')} is {getattr(self, name)}. Give {wanted}.")


@dataclass(frozen=True, kw_only=True)
class SimulationOptions:
    """How SUMO's runs are made."""

    seeds: Sequence[int] = (1, 2, 3, 4, 5)
    ue_iterations: int = 20
    full_co2: bool = False
    jobs: int | None = None  # simulations at once; None: one a core, or all that the cluster takes
    scheduler: str | None = None  # address of a Dask scheduler
    jitter: float = 0.0  # seconds by which each departure may move either way

    def __post_init__(self) -> None:
        seeds = tuple(self.seeds) if isinstance(self.seeds, Iterable) else (self.seeds,)
        whole = all(isinstance(seed, Integral) and 0 <= int(seed) <= LARGEST_SEED for seed in seeds)
        if not seeds or not whole or len(set(seeds)) < len(seeds):
            given = ",".join(map(str, seeds))
            raise InputError(f"--seeds is '{given}'. Give different whole numbers from 0 up, such as 1,2,3.")
        object.__setattr__(self, "seeds", tuple(map(int, seeds)))
        if self.ue_iterations < 2:
            raise InputError(
                "--ue-iterations must be at least 2. For a single pass, use --baseline duarouter."
            )
        if not (isinstance(self.jitter, Real) and 0 <= float(self.jitter) <= LARGEST_JITTER_S):
            raise InputError(f"--jitter is {self.jitter}. Give seconds from 0 to {LARGEST_JITTER_S}.")
        if self.jobs is not None and self.jobs < 1:
            raise InputError(f"--jobs is {self.jobs}. Give a number of at least 1.")

    def _list(self, name: str) -> tuple[str, ...]:
        """Turn a field of one name or several into a tuple, and return that."""
        given = getattr(self, name)
        names = [given] if isinstance(given, str | os.PathLike) else given
        object.__setattr__(self, name, tuple(dict.fromkeys(os.fspath(each) for each in names)))
        return getattr(self, name)

    def _require_drivers(self, choices: Sequence[str]) -> None:
        for name in self._list("drivers") or [""]:
            if name not in choices:
                raise InputError(f"--drivers names '{name}'. Give any of {', '.join(choices)}.")


@dataclass(frozen=True, kw_only=True)
class ValidateOptions(SimulationOptions):
    """How to validate. Each field is the command-line option of the same name; `baselines` is --baseline."""

    baselines: Sequence[str | os.PathLike[str]] = DEFAULT_BASELINES  # the first gives the verdict
    live: bool = False  # judge live guidance on other days; the usual baseline is then navigation
    day: str | os.PathLike[str] | None = None  # a .sumocfg for that; None: draw a day for each seed

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.day is not None and not self.live:
            raise InputError("--day names a day for live guidance. Add --live.")
        if self.baselines is DEFAULT_BASELINES:  # and stays that very object, for a copy that is `live`
            object.__setattr__(self, "baselines", LIVE_BASELINES[:1] if self.live else DEFAULT_BASELINES)
            return
        for name in self._list("baselines") or [""]:
            if self.live and name not in LIVE_BASELINES:
                raise InputError(f"--baseline names '{name}'. With --live, give {', '.join(LIVE_BASELINES)}.")
            if name not in BASELINES and not os.path.isfile(name):
                raise InputError(f"--baseline names '{name}'. Give {', '.join(BASELINES)}, or a route file.")


@dataclass(frozen=True, kw_only=True)
class CompareOptions(SimulationOptions):
    """How to compare two variants. Each field is the command-line option of the same name."""

    drivers: Sequence[str] = DRIVERS[:1]  # the first gives the verdict

    def __post_init__(self) -> None:
        super().__post_init__()
        self._require_drivers(DRIVERS)


@dataclass(frozen=True, kw_only=True)
class AdviseOptions(SimulationOptions):
    """How to seek measures and prove them. Each field is the command-line option of the same name."""

    measures: int = 5  # at most
    protect: Sequence[str] = ()  # edge ids and street names
    drivers: Sequence[str] = SELFISH_DRIVERS  # of the proof
    no_proof: bool = False
    time_limit: float | None = None  # seconds
    ignore_errors: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        self._require_drivers(SELFISH_DRIVERS)
        self._list("protect")
        if not (isinstance(self.measures, Integral) and 1 <= self.measures <= MOST_MEASURES):
            raise InputError(f"--measures is {self.measures}. Give a whole number from 1 to {MOST_MEASURES}.")
        OptimizeOptions(time_limit=self.time_limit)


Options = TypeVar("Options", bound=OptimizeOptions | SimulationOptions)


def with_keywords(options: Options, keywords: dict[str, Any]) -> Options:
    """Return the options with these fields replaced."""
    known = [each.name for each in fields(options)]
    for name in sorted(keywords.keys() - known):
        raise InputError(f"There is no option '{name}'. Choose from: {', '.join(known)}.")
    return replace(options, **keywords)
