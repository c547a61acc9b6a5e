"""The names by which LibreOffice knows the extension."""

EXTENSION = "org.xlstrand.calc"
INTERFACE = "org.xlstrand.XFunctions"
JOB = "org.xlstrand.Binder"
# Calc calls a function <service>.<method>, and writes an unbound one to .xlsx as ORG.XLSTRAND.ADDIN.<NAME>.
ADDIN = "org.xlstrand.AddIn"
# Written beside these modules when the extension is built: the interpreter, and each function's help.
SETTINGS_FILE = "settings.json"
LOAD_EVENT = "OnLoadFinished"
SAVE_EVENTS = ("OnSave", "OnSaveAs", "OnSaveTo", "OnCopyTo")
# The one method that is not a worksheet function. Calc shows and saves it with an empty name, so that a call of it
# reads as a reference in brackets, which means the same in every spreadsheet program.
READER_METHOD = "readCells"
READER_NAME = ""
# As a function's only argument, it asks for the text of the array that the function has just returned.
TEXT_REQUEST = "text"
