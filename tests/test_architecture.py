"""Imports go one way: workbooks, xlfuncs, engine."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


def imported_by(package):
    names = set()
    for path in (ROOT / package).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                names.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module:
                names.add(node.module)
    return {name.partition(".")[0] for name in names}


@pytest.mark.parametrize(
    ("package", "allowed"),
    [("engine", set()), ("xlfuncs", {"engine"}), ("workbooks", {"xlfuncs", "engine"})],
)
def test_imports_go_one_way(package, allowed):
    ours = imported_by(package) & {"engine", "xlfuncs", "workbooks", "tests", "benchmarks"}
    assert ours - allowed == {package}
