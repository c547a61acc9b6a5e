"""Runs a test's script against a live LibreOffice. It needs UNO, so it runs in LibreOffice's Python and not in ours."""

import json
import subprocess
import sys
import threading
import time

import uno
import unohelper
from com.sun.star.awt import XCallback
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import DisposedException


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Signal(unohelper.Base, XCallback):
    def __init__(self):
        self.event = threading.Event()

    def notify(self, _):
        self.event.set()


class Office:
    """What a script has as `office`."""

    def __init__(self, context):
        self.service = context.ServiceManager.createInstance
        self.desktop = self.service("com.sun.star.frame.Desktop")

    def new(self):
        return self.desktop.loadComponentFromURL("private:factory/scalc", "_blank", 0, ())

    def open(self, path, **options):
        return self.desktop.loadComponentFromURL(uno.systemPathToFileUrl(path), "_blank", 0, properties(**options))

    def save_as(self, document, path):
        document.storeAsURL(uno.systemPathToFileUrl(path), properties(FilterName="Calc MS Excel 2007 XML"))

    def press(self, document, command, **options):
        frame = document.getCurrentController().getFrame()
        self.service("com.sun.star.frame.DispatchHelper").executeDispatch(frame, command, "", 0, properties(**options))

    def type(self, document, address, text):
        """Enter text as from the keyboard, and wait until LibreOffice is idle."""
        self.press(document, ".uno:GoToCell", ToPoint=address)
        self.press(document, ".uno:EnterString", StringName=text)
        self.cell(document, address).getValue()
        self.settle()

    def settle(self):
        signal = Signal()
        self.service("com.sun.star.awt.AsyncCallback").addCallback(signal, None)
        signal.event.wait()

    def cell(self, document, address):
        return document.getSheets().getByIndex(0).getCellRangeByName(address)


def connect(pipe, process):
    resolver = uno.getComponentContext().ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    while process.poll() is None:
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.1)
    raise RuntimeError("LibreOffice ended before it could be reached")


def main(job):
    command = [job["soffice"], "--headless", "--norestore", f"--accept=pipe,name={job['pipe']};urp;"]
    with subprocess.Popen(command, stdout=sys.stderr) as process:
        office = Office(connect(job["pipe"], process))
        scope = {"office": office, **job["variables"]}
        try:
            exec(job["script"], scope)
        finally:
            try:
                office.desktop.terminate()
            except DisposedException:
                print("LibreOffice closed the connection first", file=sys.stderr)
    json.dump(scope["result"], sys.stdout)


if __name__ == "__main__":
    main(json.loads(sys.argv[1]))
