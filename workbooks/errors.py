"""The one failure that commands report."""


class JobError(Exception):
    """A job could not be done. The message is one line that names the cause; the command exits with status 2."""
