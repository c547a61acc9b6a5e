' The buttons of the xlstrand tab. Excel looks for these names in every open workbook, hence the prefix.
Option Explicit
Option Private Module

Public Sub XlstrandExplainCell(ByVal control As IRibbonControl)
    Dim cell As Range, formulaCells As Range, made As Variant, report As String
    On Error GoTo Failed
    If TypeName(Application.Selection) <> "Range" Then
        Tell "Select a cell first."
        Exit Sub
    End If
    If Not Python.IsReadyOnRetry() Then Exit Sub
    Set cell = Application.ActiveCell
    Set formulaCells = FormulaCellsOf(cell)
    For Each made In Formulas.CallsMadeBy(formulaCells)
        report = report & Python.Ask(RIBBON_MODULE, "explain", _
            Array(made(0), made(1), cell.Row - formulaCells.Row, cell.Column - formulaCells.Column)) & vbLf & vbLf
    Next
    If report = "" Then
        report = "No xlstrand function ran in this cell." & vbLf & vbLf & _
            "If its formula has one, click Relink formulas, and check that every required argument is there. " & _
            "If its error comes from another cell, use Formulas > Error Checking > Trace Error and ask again there."
    End If
    Tell report
    Exit Sub
Failed:
    Tell Err.Description
End Sub

' The control's tag is the template and its units, as in "debonded SI".
Public Sub XlstrandNewFromTemplate(ByVal control As IRibbonControl)
    Dim choice As Variant, book As Workbook, job As New Relinker
    On Error GoTo Failed
    If Not Python.IsReadyOnRetry() Then Exit Sub
    choice = Split(control.Tag, " ")
    ' Add makes an unsaved copy, so no file of the user's can be overwritten.
    Set book = Application.Workbooks.Add(Python.Ask(RIBBON_MODULE, "write_template", Array(choice(0), choice(1))))
    Python.Ask RIBBON_MODULE, "discard_templates", Array()
    job.Relink book
    Exit Sub
Failed:
    Tell Err.Description
End Sub

Public Sub XlstrandRelinkFormulas(ByVal control As IRibbonControl)
    Dim job As New Relinker, report As String
    On Error GoTo Failed
    If Application.ActiveWorkbook Is Nothing Then
        Tell "Open a workbook first. If it is in Protected View, click Enable Editing."
        Exit Sub
    End If
    If Not Python.IsReadyOnRetry() Then Exit Sub
    job.Relink Application.ActiveWorkbook
    report = "Formulas relinked and calculated: " & job.Entered & "."
    If job.Refused > 0 Then
        report = report & vbLf & vbLf & "Places that could not be changed: " & job.Refused & "." & job.RefusedPlaces
    End If
    Tell report
    Exit Sub
Failed:
    Tell Err.Description
End Sub

Public Sub XlstrandShowHelp(ByVal control As IRibbonControl)
    Dim entries As Variant, page As Range
    On Error GoTo Failed
    If Not Python.IsReadyOnRetry() Then Exit Sub
    entries = Python.Ask(RIBBON_MODULE, "help_table", Array())
    Set page = Application.Workbooks.Add().Worksheets(1).Range("A1").Resize(UBound(entries, 1) - LBound(entries, 1) + 1, 3)
    page.NumberFormat = "@"
    page.Value2 = entries
    page.Columns(1).Font.Bold = True
    page.Columns(1).ColumnWidth = 20
    page.Columns(2).ColumnWidth = 16
    page.Columns(3).ColumnWidth = 100
    page.VerticalAlignment = xlTop
    page.WrapText = True
    page.Worksheet.Parent.Saved = True
    Exit Sub
Failed:
    Tell Err.Description
End Sub

' The whole of an array formula, or the cell that a spilled value comes from.
Private Function FormulaCellsOf(ByVal cell As Object) As Range
    Set FormulaCellsOf = cell
    If cell.HasArray Then Set FormulaCellsOf = cell.CurrentArray
    On Error GoTo OlderExcel
    If cell.HasSpill Then Set FormulaCellsOf = cell.SpillParent
OlderExcel:
End Function

Private Sub Tell(ByVal message As String)
    MsgBox message, vbInformation, ADDIN_TITLE
End Sub
