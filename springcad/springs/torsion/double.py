"""The double torsion spring: two bodies of opposite hand and the bridge between them, as one wire."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ...geometry.arrays import X_AXIS, Z_AXIS, unit
from ...geometry.pieces import Arc, Line
from ...geometry.wire import Wire
from ...spec.dimensions import LENGTH
from ...spec.keys import DERIVED, Choice, Number
from ..formed_ends import SHORTEST_RUN, USUAL_BEND
from ..shaped_wire import ShapedWire
from ..sheet import SIDE, Callout, Sheet
from .sheet import leg_callout
from .spring import ENDS, TorsionSpring


class DoubleTorsionSpring(TorsionSpring):
    """The outer legs stay put under load, and the bridge turns. ``hand`` is the bottom body's."""

    kind = "double_torsion"
    kind_spellings = "doppelschenkelfeder|double"
    bodies = 2

    ends = Choice(ENDS, "Form of the two outer legs.", "tangential")
    bridge_length = Number[float](
        LENGTH, "Straight length of each arm of the bridge; that of the legs by default.", DERIVED, example=20
    )
    bridge_width = Number[float](
        LENGTH, "Distance between the centres of the bridge's arms, at its far end.", DERIVED, example=14
    )

    wire_width, wire_height, corner_radius = (
        Number[float](
            LENGTH,
            "Not for this kind, whose bridge needs round wire.",
            key.default,
            least=key.least,
            most=key.most,
            group="Shape",
        )
        for key in (ShapedWire.wire_width, ShapedWire.wire_height, ShapedWire.corner_radius)
    )

    # The bridge takes the place of each body's top leg.
    top_end: Any = "tangential"

    @property
    def top_leg_length(self) -> float:  # type: ignore[override]
        return self.bridge_length

    def _resolution(self) -> list[Callable[[], None]]:
        return [
            self._resolve_diameters,
            self._resolve_bridge,
            self._resolve_legs,
            self._resolve_bends,
            self._refuse_collisions,
        ]

    @property
    def _bridge_bend(self) -> float:
        return (USUAL_BEND + 0.5) * self.section.width

    def _resolve_bridge(self) -> None:
        spec, wire, least = self.spec, self.section.width, (2 + SHORTEST_RUN) * self._bridge_bend
        if not spec.has("wire_diameter"):
            spec.refuse(
                "wire_width" if spec.has("wire_width") else "wire_height",
                "cannot be bent into a bridge; use wire_diameter",
            )
        spec.fill(
            bridge_length=spec.given.get("leg_length") or max(self.mean_diameter, 3 * wire), bridge_width=1.5 * least
        )
        if self.bridge_width < least:
            spec.refuse("bridge_width", f"leaves no room for the bridge's bends; use at least {spec.at_least(least)}")
        if self.bridge_length < wire:
            spec.refuse("bridge_length", f"is too short to form; use at least {spec.at_least(wire)}")

    def _right_hand_wire(self, position: float) -> Wire:
        half = super()._right_hand_wire(position)
        start, forward = half.pieces[-1].pose(1)
        bend = Arc.leaving(
            start, forward, unit(Z_AXIS - forward[2] * forward), self._bridge_bend, math.acos(forward[2])
        )
        middle, corner = start[2] + self.bridge_width / 2, bend.pose(1)[0]
        lower = (*half.pieces, bend)
        upper = [piece.moved(np.diag([1.0, 1.0, -1.0]), 2 * middle * Z_AXIS).reversed() for piece in lower[::-1]]
        pieces = (*lower, Line(corner, upper[0].pose(0)[0]), *upper)
        return replace(
            half, pieces=pieces, other_bodies=(range(len(pieces) - half.body.stop, len(pieces) - half.body.start),)
        )

    def body_length_at(self, angle: float) -> float:
        """Over both bodies."""
        helix = self._wound(angle)[0]
        arm = self.bridge_length * math.sin(helix.angle) - self.section.height / 2 * math.cos(helix.angle)
        return 2 * (super().body_length_at(angle) + arm) + self.bridge_width

    @property
    def top_turn(self) -> float:
        return 0.0

    @property
    def guidance(self) -> Any:
        single = super().guidance
        return replace(single, figures={name: own for name, own in single.figures.items() if name != "housing"})

    def _lengthwise_limit(self, along: int) -> dict[str, Any]:
        keys = super()._lengthwise_limit(along)
        return keys | {"bridge_length": keys["top_leg_length"], "top_leg_length": None}

    def sheet(self) -> Sheet:
        sheet, pieces = super().sheet(), self.placed(0).wire.pieces
        near, far = pieces[len(pieces) // 2 - 2], pieces[len(pieces) // 2 + 2]
        start, stop = near.pose(1)[0], far.pose(0)[0]
        callouts = [callout for callout in sheet.callouts if callout.name != "top_leg_length"]
        callouts[1:1] = [
            *leg_callout("bridge_length", near),
            Callout("bridge_width", SIDE, start, stop, Z_AXIS, X_AXIS if start[0] >= 0 else -X_AXIS),
        ]
        words = {"Hand": f"{self.hand} at the bottom, and opposite at the top", "Legs": self.ends.replace("_", " ")}
        rows = [
            (label, words.get(label, text) + (", each" if label == "Body coils" else "")) for label, text in sheet.rows
        ]
        return replace(sheet, callouts=callouts, rows=rows, sectionable=False)
