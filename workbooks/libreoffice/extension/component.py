"""Gives LibreOffice the extension's two services."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import uno
import unohelper

from . import names
from .addin import AddIn
from .documents import BindingJob

_SETTINGS = json.loads(Path(__file__).with_name(names.SETTINGS_FILE).read_text(encoding="utf-8"))


def _create_addin(context: Any) -> Any:
    # UNO knows our interface only once the whole extension is registered, so it cannot be imported above.
    with_interface = type("Functions", (AddIn, uno.getClass(names.INTERFACE)), {})
    return with_interface(context, _SETTINGS)


def _create_job(context: Any) -> BindingJob:
    return BindingJob(context, _SETTINGS["functions"])


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(_create_addin, names.ADDIN, (names.ADDIN, "com.sun.star.sheet.AddIn"))
g_ImplementationHelper.addImplementation(_create_job, names.JOB, (names.JOB,))
