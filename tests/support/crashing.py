"""A check that ends its process, as a native reader can. It is here so that a spawned worker can import it."""

import os

from workbooks.checker.findings import Finding


def crash_on_bad(path):
    if path.name == "bad":
        os._exit(3)
    return [Finding(file=path.name, cause=str(os.getpid()))]
