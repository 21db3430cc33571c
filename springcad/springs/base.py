"""What every spring has: validated keys, a position on its stroke, a wire and figures."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, ClassVar, Self

from ..errors import SpecError
from ..geometry.wire import Wire
from ..spec.dimensions import ANGLE, LENGTH, VOLUME, Dimension
from ..spec.files import overridden
from ..spec.keys import LONGEST, Choice, Key, Number, Text, keys_of
from ..spec.quantities import BadValueError
from ..spec.reader import UNITS, Spec
from ..spec.words import join, key_name
from .figures import Figure, Group
from .guidance import Guidance


class Stroke:
    """How a family's state is stated: by a length or an angle."""

    def __init__(self, position: str, dimension: Dimension, least: float | None) -> None:
        self.position, self.dimension = position, dimension
        self.key: Number[None] = Number(dimension, f"The {position} at which the spring is shown.", None, least=least)
        self.working = f"working_{position}s"


BY_LENGTH = Stroke("length", LENGTH, None)
BY_ANGLE = Stroke("angle", ANGLE, -LONGEST)


class Spring(ABC):
    """An immutable spring. Its keys read as attributes, resolved, in mm, N, MPa and degrees."""

    kind: ClassVar[str]
    kind_spellings: ClassVar[str] = ""
    stroke: ClassVar[Stroke]

    spec: Spec
    _position: float | None = None

    name = Text("A name for the solid, and for reports.", "", group="General")
    units = UNITS

    def __init__(self, /, **keys: Any) -> None:
        kinds = [keys.pop(name) for name in list(keys) if key_name(name) == "kind"]
        spec = Spec(self.keys(), keys, self.title())
        vars(self)["spec"] = spec
        for kind in kinds:
            try:
                Choice({self.kind: self.spellings()}, "", self.kind).read(kind, "mm")
            except BadValueError:
                spec.report("kind", f"must be {self.kind} for {type(self).__name__}; from_dict takes any kind")
        for resolve in self._resolution():
            with spec.step():
                resolve()
        spec.raise_problems()

    @classmethod
    def keys(cls) -> dict[str, Key[Any]]:
        """The family's key declarations, by name."""
        return keys_of(cls)

    @classmethod
    def title(cls) -> str:
        return f"{cls.kind.replace('_', ' ')} springs"

    @classmethod
    def spellings(cls) -> str:
        return f"{cls.kind} spring|{cls.title()}|{cls.kind_spellings}"

    @abstractmethod
    def _resolution(self) -> list[Callable[[], None]]:
        """The steps that derive and validate the keys, in order."""

    @property
    @abstractmethod
    def free_position(self) -> float:
        """The length or angle with no load."""

    @property
    @abstractmethod
    def travel(self) -> tuple[float, float]:
        """The least and greatest positions that the spring can take."""

    @abstractmethod
    def _wire_at(self, position: float) -> Wire:
        """The wire at a position within ``travel``."""

    @abstractmethod
    def _beyond_travel(self, above: bool) -> str:
        """Why a position above or below ``travel`` cannot be taken."""

    @property
    def position(self) -> float:
        """The length or angle at which this spring stands."""
        return self.free_position if self._position is None else self._position

    @property
    def working_positions(self) -> tuple[float, ...]:
        return tuple(self.spec.value(self.stroke.working))

    @property
    def warnings(self) -> tuple[str, ...]:
        """What is unusual about this spring, though it can be built."""
        return tuple(self.spec.warnings)

    @cached_property
    def wire(self) -> Wire:
        return self._wire_at(self.position)

    @property
    def guidance(self) -> Guidance:
        return Guidance()

    def widest_wire(self) -> Wire | None:
        """A wider shape that the spring may take where it stands, if there is one."""
        return None

    def at(self, **state: Any) -> Self:
        """The same spring under load: ``at(length=40)``, or for a torsion spring ``at(angle=90)``."""
        name, value = self._only_state({name: value for name, value in state.items() if value is not None})
        try:
            position = self.stroke.key.read(value, self.units).value
        except BadValueError as error:
            raise SpecError.about(name, str(error)) from None
        if problem := self.out_of_reach(position):
            raise SpecError.about(name, problem)
        return self.placed(position)

    def _only_state(self, state: dict[str, Any]) -> tuple[str, Any]:
        accepted = [self.stroke.position]
        if len(state) != 1 or next(iter(state)) not in accepted:
            raise SpecError.about(
                join(state or accepted, "and"), f"the state of {self.title()} is one {join(accepted)}"
            )
        return next(iter(state.items()))

    def out_of_reach(self, position: float) -> str | None:
        """Why the spring cannot take a position, and what it can take; None if it can."""
        low, high = self.travel
        slack = 1e-7 * max(abs(position), 1e-3)
        if low - slack <= position <= high + slack:
            return None
        dimension = self.stroke.dimension
        usable = self.spec.between(low, high, dimension)
        return f"{self.spec.show(position, dimension, 6)} {self._beyond_travel(position > high)}; use {usable}"

    def placed(self, position: float) -> Self:
        """The spring at the position within its travel that is nearest to a number in mm or degrees."""
        low, high = self.travel
        position = min(max(position, low), high)
        if position == self.position:
            return self
        moved = object.__new__(type(self))
        vars(moved).update({name: value for name, value in vars(self).items() if name != "wire"}, _position=position)
        return moved

    def replace(self, **keys: Any) -> Self:
        """A new, unloaded spring with some keys changed. ``None`` drops a key."""
        return type(self)(**overridden(self.to_dict(), keys))

    def to_dict(self) -> dict[str, Any]:
        """The keys that were given, ready for ``from_dict`` or a spec file."""
        return {"kind": self.kind} | self.spec.portable()

    def info(self) -> dict[str, Any]:
        """The resolved keys and every figure, as ``springcad info --json`` prints them."""
        keys = {
            name: list(value) if isinstance(value, tuple) else value for name, value in self.spec.resolved().items()
        }
        return {"kind": self.kind, **keys, "units": "mm", **self.figures.plain(), "warnings": list(self.warnings)}

    @cached_property
    def figures(self) -> Group:
        free = self.placed(self.free_position)
        states = [Group(free._state_figures(position)) for position in self.working_positions]
        return Group([*free._figures(), Figure("states", states)])

    def _figures(self) -> Iterator[Figure]:
        yield Figure("wire_length", self.wire.length, LENGTH)
        yield Figure("volume", self.wire.volume, VOLUME)

    def _state_figures(self, position: float) -> Iterator[Figure]:
        yield Figure(self.stroke.position, position, self.stroke.dimension)
        yield Figure("reachable", self.out_of_reach(position) is None)

    def _warn_of_unreachable_positions(self) -> None:
        for position in self.working_positions:
            if problem := self.out_of_reach(position):
                self.spec.warn(self.stroke.working, problem)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"springs are immutable; use replace({name}=...)")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("springs are immutable")

    def _identity(self) -> tuple[Any, ...]:
        return self.kind, self.position, *self.spec.resolved().items()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Spring) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (type(self), self.to_dict(), self.position)

    def __repr__(self) -> str:
        keys = ", ".join(f"{name}={value!r}" for name, value in self.spec.portable().items())
        position = self.position / self.stroke.dimension.scale(self.units)
        state = "" if math.isclose(self.position, self.free_position) else f".at({self.stroke.position}={position:g})"
        return f"{type(self).__name__}({keys}){state}"


def _restore(family: type[Spring], keys: dict[str, Any], position: float) -> Spring:
    return family(**keys).placed(position)
