"""The add-in for LibreOffice Calc."""

from workbooks.diagnosis import Finding
from workbooks.libreoffice.installer import diagnose, install, uninstall

__all__ = ["Finding", "diagnose", "install", "uninstall"]
