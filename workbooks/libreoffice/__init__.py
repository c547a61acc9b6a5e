"""The add-in for LibreOffice Calc."""

from workbooks.libreoffice.installer import Finding, diagnose, install, uninstall

__all__ = ["Finding", "diagnose", "install", "uninstall"]
