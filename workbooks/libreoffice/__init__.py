"""The add-in for LibreOffice Calc."""

from workbooks.libreoffice.installer import diagnose, install, uninstall

__all__ = ["diagnose", "install", "uninstall"]
