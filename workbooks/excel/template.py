"""What the add-in takes from the add-in template of the installed xlwings."""

import re
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from pathlib import Path

from pyopenvba import ExcelFile

from workbooks.errors import JobError

_LICENCE = re.compile(r"^'xlwings is distributed under a BSD.*?SUCH DAMAGE\.$", re.MULTILINE | re.DOTALL)
_ACTIVATION = re.compile(r'Declare PtrSafe Function XLPyDLLActivateAuto Lib "(xlwings(32|64)-[^"]+\.dll)".*')


@dataclass(frozen=True)
class Dll:
    """The library through which Excel of one bitness starts Python, and the VBA that declares its entry point."""

    name: str
    declaration: str


@dataclass(frozen=True)
class Template:
    path: Path
    version: str
    licence_comment: str
    dlls: dict[int, Dll]


@cache
def installed_template() -> Template:
    distribution = metadata.distribution("xlwings")
    path = Path(str(distribution.locate_file("xlwings/quickstart_addin.xlam")))
    remedy = f"Install it again: pip install --force-reinstall --no-deps xlwings=={distribution.version}"
    if not path.is_file():
        raise JobError(
            f"xlwings' add-in template, {path}, is missing. Antivirus software may have removed it. {remedy}"
        )
    with ExcelFile(path) as book:
        source = book.get_module("xlwings").replace("\r\n", "\n")
    licence = _LICENCE.search(source)
    dlls = {int(found[2]): Dll(found[1], found[0]) for found in _ACTIVATION.finditer(source)}
    if licence is None or set(dlls) != {32, 64}:
        raise JobError(f"xlwings' add-in template, {path}, is not as expected. {remedy}")
    return Template(path, distribution.version, licence[0], dlls)
