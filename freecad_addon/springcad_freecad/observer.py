"""Watches documents for what a spring cannot notice by itself."""

from __future__ import annotations

from typing import Any

import FreeCAD as App

# Every spring has this property, even after it was saved where the addon is missing.
MARKER = "SpringcadSchema"
_VIEW_SOURCES = ("Source", "XSource")


def is_spring(obj: Any) -> bool:
    return MARKER in obj.PropertiesList and not obj.isDerivedFrom("App::Link")


def revive(document: Any) -> None:
    """Give springs their code back. Saving without the addon erases it."""
    for obj in document.findObjects("Part::FeaturePython"):
        if is_spring(obj) and not hasattr(obj.Proxy, "execute"):
            from .feature import SpringFeature

            SpringFeature.attach_to(obj)


def _shows_spring(obj: Any) -> bool:
    target = obj.getLinkedObject(True)
    return is_spring(target) or any(_shows_spring(child) for child in getattr(target, "Group", ()))


class _Observer:
    def __init__(self) -> None:
        self._moved: set[str] = set()

    def slotActivateDocument(self, document: Any) -> None:
        if not document.Restoring:
            revive(document)

    def slotBeforeRecomputeDocument(self, document: Any) -> None:
        revive(document)

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if obj.Document is None or obj.Document.Restoring:
            return
        if name == "Placement":
            self._moved.add(obj.Document.Name)
        elif name in _VIEW_SOURCES and hasattr(obj, "CoarseView") and any(map(_shows_spring, getattr(obj, name))):
            # Exact hidden-line removal takes minutes along a coil's axis, where all its outlines coincide.
            obj.CoarseView = True

    def slotRecomputedDocument(self, document: Any) -> None:
        """An assembly's solver, or a moved container, shifts a seat without marking the spring out of date."""
        if document.Name not in self._moved:
            return
        self._moved.discard(document.Name)
        for obj in document.findObjects("Part::FeaturePython"):
            if is_spring(obj) and obj.BottomSeat and hasattr(obj.Proxy, "execute") and obj.Proxy.seats_have_moved(obj):
                for stale in (obj, *obj.InListRecursive):
                    stale.recompute()


_observer = _Observer()


def start() -> None:
    App.addDocumentObserver(_observer)
    for document in App.listDocuments().values():
        revive(document)
