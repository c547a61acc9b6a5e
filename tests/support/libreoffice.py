"""Headless LibreOffice with our extension, in a scratch profile that leaves the real one alone.

Tests that use it are skipped where LibreOffice is absent, or fail if XLSTRAND_REQUIRE_LIBREOFFICE is set.
"""

import atexit
import contextlib
import functools
import json
import os
import shutil
import signal
import subprocess
import sys
import sysconfig
import tempfile
import textwrap
import uuid
import venv
from pathlib import Path

import pytest

from workbooks.libreoffice.office import find_office

PATIENCE_SECONDS = 600


def require_office():
    office = find_office()
    if office is not None and office.runs_python and any(office.programs.parent.glob("*/*scfiltlo*")):
        return office
    reason = "LibreOffice Calc with Python support is not installed"
    if os.environ.get("XLSTRAND_REQUIRE_LIBREOFFICE"):
        pytest.fail(reason)
    pytest.skip(reason)


class Profile:
    """One LibreOffice user. `variables` keep both that user's extensions and the shared ones inside `folder`."""

    def __init__(self, folder):
        self.office = require_office()
        self.folder = Path(folder)
        self.variables = {
            "UserInstallation": (self.folder / "profile").as_uri(),
            "UNO_SHARED_PACKAGES_CACHE": (self.folder / "shared").as_uri(),
        }
        (self.folder / "shared").mkdir(parents=True, exist_ok=True)

    @property
    def environment(self):
        # LibreOffice's Python takes its library from the first python3 on the PATH, which must not be a venv's.
        path = {} if sys.platform == "win32" else {"PATH": "/usr/bin:/bin"}
        return os.environ | self.variables | path

    def install(self):
        # Another prefix keeps the installer's .pth file out of the environment that runs the tests.
        script = "import sys, workbooks.libreoffice as extension; sys.prefix = sys.argv[1]; extension.install()"
        self.run([sys.executable, "-c", script, self.folder])
        return self

    def run(self, command, **options):
        """Run to the end and return the output. Whatever the command started goes with it."""
        pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        options = {"env": self.environment, "encoding": "utf-8", "start_new_session": True} | pipes | options
        with subprocess.Popen(command, **options) as process:
            try:
                output, errors = process.communicate(timeout=PATIENCE_SECONDS)
            except BaseException:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
                raise
        assert process.returncode == 0, errors
        return output

    def convert(self, contents, to="xlsx", suffix="xlsx", **options):
        """Open each file in one run of LibreOffice, and save it in the format `to`."""
        with tempfile.TemporaryDirectory(dir=self.folder) as folder:
            paths = [Path(folder, f"book{number}.{suffix}") for number in range(len(contents))]
            for path, content in zip(paths, contents, strict=True):
                path.write_bytes(content)
            saved = Path(folder, "saved")
            soffice = self.office.program("soffice")
            self.run([soffice, "--headless", "--convert-to", to, "--outdir", saved, *paths], **options)
            return [(saved / f"{path.stem}.{to.partition(':')[0]}").read_bytes() for path in paths]

    def drive(self, script, **variables):
        """Run `script` against a live LibreOffice, and return its `result`. See libreoffice_driver.py."""
        bundled = [self.office.programs / "python.exe", *self.office.programs.parent.glob("*/python")]
        python = next((path for path in bundled if path.is_file()), "/usr/bin/python3")
        job = {
            "soffice": str(self.office.program("soffice")),
            "pipe": f"xlstrand{uuid.uuid4().hex}",
            "script": textwrap.dedent(script),
            "variables": variables,
        }
        return json.loads(self.run([python, Path(__file__).with_name("libreoffice_driver.py"), json.dumps(job)]))


def environment_with_xlstrand(folder):
    """The Python of a new virtual environment that borrows our packages, for commands that write to their own."""
    venv.create(folder, symlinks=sys.platform != "win32")
    paths = sysconfig.get_paths("venv", vars={"base": folder, "platbase": folder})
    Path(paths["purelib"], "ours.pth").write_text(f"import site; site.addsitedir({sysconfig.get_path('purelib')!a})")
    return Path(paths["scripts"], "python")


@functools.cache
def installed_profile():
    """The profile that this process's tests share."""
    require_office()
    folder = tempfile.mkdtemp(prefix="xlstrand-libreoffice-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Profile(folder).install()


def recalculate(content):
    """The bytes of an .xlsx after LibreOffice has opened, calculated and saved it."""
    return installed_profile().convert([content])[0]


def convert(contents, to="xlsx"):
    """The same for several workbooks at once, which is quicker, or to another format such as "pdf"."""
    return installed_profile().convert(contents, to)
