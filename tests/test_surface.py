"""What workbooks, programs and maps are written against. Lines of released_surface.txt are only ever added."""

import dataclasses
import inspect
from pathlib import Path

import typer

import xlfuncs
from workbooks.calc import Note, recalculate
from workbooks.checker import fields, findings
from workbooks.checker.judging import mistakes
from workbooks.checker.maps import schema
from workbooks.checker.tracing import trials
from workbooks.cli import build_app
from workbooks.export import Exported, export
from workbooks.templates import TEMPLATES, build
from xlfuncs.calls.evaluate import evaluate
from xlfuncs.catalogue import CATALOGUE
from xlfuncs.catalogue.parameters import Choice, Range
from xlfuncs.inputs.grades import GRADES

RECORD = Path(__file__).with_name("released_surface.txt")


def functions():
    for name, function in CATALOGUE.items():
        yield f"{name} takes", ["(" + ",".join(arg.name for arg in function.args) + ")"]
        yield f"{name} returns", [function.result or "table"]
        yield (
            f"{name} options",
            [
                f"{option.name}={choice}" if choice else option.name
                for option in function.options
                for choice in (option.choices if isinstance(option, Choice) else [None])
            ],
        )
        steps = evaluate(name, (*function.example, "out", "steps")).value
        yield f"{name} symbols", [step[0] for step in steps]
        if function.result is None:
            yield f"{name} columns", ["|".join(evaluate(name, function.example).value[0])]
    yield "python", xlfuncs.__all__
    yield "python recalculate", [*inspect.signature(recalculate).parameters, *Note._fields]
    yield "python export", [*inspect.signature(export).parameters, "formulas", *Exported._fields]
    yield "grades", GRADES
    parameters = [parameter for function in CATALOGUE.values() for parameter in function.parameters.values()]
    for kind in dict.fromkeys(each.kind for each in parameters if isinstance(each, Range)):
        yield f"table {kind.name} order", [f"{place}={column.name}" for place, column in enumerate(kind.unheaded, 1)]
        yield f"table {kind.name} headings", [f"{alias}={column.name}" for alias, column in kind.by_alias.items()]


def commands():
    for name, command in typer.main.get_command(build_app()).commands.items():
        arguments = [each for each in command.params if each.param_type_name == "argument"]
        options = [each for each in command.params if each not in arguments]
        yield (
            f"command {name} needs",
            [f"({len(arguments)};{','.join(each.opts[0] for each in options if each.required)})"],
        )
        yield f"command {name} options", [spelling for each in options for spelling in each.opts]
    yield "templates", TEMPLATES
    yield "python build", inspect.signature(build).parameters


def checker():
    yield "map versions", [schema.VERSION]
    yield "map member keys", schema.MEMBER_KEYS
    yield "map input keys", schema.INPUT_KEYS
    yield "map result keys", schema.RESULT_KEYS
    yield "map choices", [f"{key}={choice}" for key, choices in schema.CHOICES.items() for choice in choices]
    yield "map inputs", fields.INPUTS
    yield "map results", fields.RESULTS
    for table, columns in fields.TABLES.items():
        yield f"map {table} columns", columns
    yield "json keys", [each.name for each in dataclasses.fields(findings.Finding)]
    yield "json input keys", [each.name for each in dataclasses.fields(findings.Source)]
    yield "json latent keys", [each.name for each in dataclasses.fields(findings.Latent)]
    yield "json causes", trials.KINDS
    yield "json verdicts", list(findings.Verdict)
    yield "json causes", [*(each.cause for each in mistakes.MISTAKES), mistakes.OUTSIDE_LIMITS, mistakes.UNEXPLAINED]


def current():
    return {
        (subject, str(item)) for part in (functions, commands, checker) for subject, items in part() for item in items
    }


def recorded():
    """A line is a subject, a colon, and items set apart by two spaces."""
    lines = [line.split(": ", 1) for line in RECORD.read_text(encoding="utf-8").splitlines()]
    return {(subject, item) for subject, items in lines for item in items.split("  ")}


def test_nothing_released_is_removed_or_changed():
    assert sorted(recorded() - current()) == []


def test_everything_public_is_recorded():
    assert [f"{subject}: {item}" for subject, item in sorted(current() - recorded())] == []
