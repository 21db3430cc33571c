"""The addon in a real FreeCAD. The tests themselves are in inside/, and run there."""

import os
import re
from pathlib import Path

import pytest
from freecad.launcher import missing, run

import springcad as sc

INSIDE = Path(__file__).parent / "inside"


def require(gui=False):
    if absent := missing(gui):
        reason = f"{' and '.join(absent)} not found; on Debian: apt-get install freecad xvfb xauth"
        pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)


def passed(script, folder, **options):
    """Each test's value, once all of a script's have passed."""
    require(options.get("gui", False))
    results, output = run(INSIDE / script, folder, **options)
    errors = [f"{name}\n{result['error']}" for name, result in results.items() if "error" in result]
    assert not errors, "\n".join(errors)
    assert list(results) == re.findall(r"^def (test_\w+)", (INSIDE / script).read_text(), re.MULTILINE), output[-3000:]
    return {name: result["value"] for name, result in results.items()}


def test_objects(tmp_path):
    for keys, volume in passed("objects.py", tmp_path)["test_every_form_is_valid"]:
        assert volume == pytest.approx(sc.to_solid(sc.from_dict(keys)).Volume(), rel=1e-3), keys


def test_assemblies(tmp_path):
    passed("assemblies.py", tmp_path)


def test_documents_last(tmp_path):
    passed("saving.py", tmp_path)
    passed("without_addon.py", tmp_path, addon=False)
    passed("revived.py", tmp_path)


def test_workbench(tmp_path):
    passed("workbench.py", tmp_path, gui=True)
