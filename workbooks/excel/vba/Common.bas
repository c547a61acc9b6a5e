' What the other modules share. Only the worksheet functions may be public functions, since a cell can call those.
Option Explicit
Option Private Module

Public Const ADDIN_TITLE As String = "xlstrand"
Public Const RIBBON_MODULE As String = "workbooks.excel.buttons"

Public Python As New PythonServer
Public Formulas As New FormulaBridge
