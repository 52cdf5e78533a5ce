"""The options and the result of `validate`. This module imports nothing heavy."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sumo_bisos._support.errors import InputError

BASELINES = ("ue", "input", "duarouter")
LARGEST_SEED = 2**31 - 1  # SUMO's


@dataclass(frozen=True, kw_only=True)
class ValidateOptions:
    """How to validate; see docs/validate.md."""

    seeds: Sequence[int] = (1, 2, 3, 4, 5)
    baselines: Sequence[str | os.PathLike[str]] = BASELINES  # or route files; the first gives the verdict
    ue_iterations: int = 20
    full_co2: bool = False
    jobs: int | None = None  # simulations at once; None: one a core, or all that the cluster takes
    scheduler: str | None = None  # address of a Dask scheduler

    def __post_init__(self) -> None:
        baselines = [self.baselines] if isinstance(self.baselines, str | os.PathLike) else self.baselines
        object.__setattr__(self, "baselines", tuple(dict.fromkeys(os.fspath(each) for each in baselines)))
        object.__setattr__(self, "seeds", tuple(self.seeds))
        whole = all(isinstance(seed, int) and 0 <= seed <= LARGEST_SEED for seed in self.seeds)
        if not self.seeds or not whole or len(set(self.seeds)) < len(self.seeds):
            given = ",".join(map(str, self.seeds))
            raise InputError(f"--seeds is '{given}'. Give different whole numbers from 0 up, such as 1,2,3.")
        for name in self.baselines or [""]:
            if name not in BASELINES and not os.path.isfile(name):
                raise InputError(f"--baseline names '{name}'. Give {', '.join(BASELINES)}, or a route file.")
        if self.ue_iterations < 2:
            raise InputError(
                "--ue-iterations must be at least 2. For a single pass, use --baseline duarouter."
            )
        if self.jobs is not None and self.jobs < 1:
            raise InputError(f"--jobs is {self.jobs}. Give a number of at least 1.")


@dataclass(frozen=True)
class ValidationResult:
    directory: Path
    summary: dict[str, Any]  # the content of validation.json
