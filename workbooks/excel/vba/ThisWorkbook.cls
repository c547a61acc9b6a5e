' MacroOptions fails while no workbook is visible, as when Excel starts, so it is tried again until it works.
Option Explicit

Private WithEvents host As Application

Private Sub Workbook_Open()
    Set host = Application
    TryToDescribeFunctions
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    TryToDescribeFunctions
End Sub

Private Sub TryToDescribeFunctions()
    On Error GoTo NotYet
    DescribeFunctions
    Set host = Nothing
NotYet:
    ThisWorkbook.Saved = True
End Sub
