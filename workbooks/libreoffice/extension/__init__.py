"""The code that goes into the .oxt and runs inside LibreOffice.

LibreOffice brings its own Python, so these modules import only each other, UNO and the standard library, and keep to
what Python 3.8 can run.
"""
