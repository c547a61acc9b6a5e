' Points a workbook's xlstrand formulas at this copy of the add-in, and enters them again so that Excel binds them.
Option Explicit

Private Const MOST_PLACES_LISTED As Long = 10

Public Entered As Long
Public Refused As Long
Public RefusedPlaces As String

Public Sub Relink(ByVal book As Workbook)
    Dim calculationWas As Long, eventsWere As Boolean, failure As String, sheet As Worksheet
    calculationWas = Application.Calculation
    eventsWere = Application.EnableEvents
    On Error GoTo Failed
    Application.Calculation = xlCalculationManual
    Application.EnableEvents = False
    RedirectLinks book
    RelinkAll DefinedNames(book)
    For Each sheet In book.Worksheets
        If sheet.ProtectContents Then
            Refuse sheet.Name & " (a protected sheet)"
        Else
            RelinkAll FormulaCells(sheet)
        End If
    Next
    Application.Calculate
Restore:
    On Error GoTo 0
    Application.EnableEvents = eventsWere
    Application.Calculation = calculationWas
    If failure <> "" Then Err.Raise 1001, , failure
    Exit Sub
Failed:
    failure = "Relinking stopped: " & Err.Description
    Resume Restore
End Sub

' This reaches conditional formats and validation too. If Excel refuses, entering the formulas again still mends cells.
Private Sub RedirectLinks(ByVal book As Workbook)
    Dim links As Variant, link As Variant
    On Error GoTo Done
    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Sub
    For Each link In links
        If IsAnotherCopy(link) Then book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
    Next
Done:
End Sub

Private Function IsAnotherCopy(ByVal link As String) As Boolean
    Dim fileName As String
    fileName = Mid$(link, InStrRev(Replace(link, "/", "\"), "\") + 1)
    IsAnotherCopy = LCase$(fileName) = LCase$(ThisWorkbook.Name) And LCase$(link) <> LCase$(ThisWorkbook.FullName)
End Function

Private Function DefinedNames(ByVal book As Workbook) As Collection
    Dim found As New Collection, definedName As Object
    For Each definedName In book.Names
        found.Add definedName
    Next
    Set DefinedNames = found
End Function

' Of an array formula, only the first cell.
Private Function FormulaCells(ByVal sheet As Worksheet) As Collection
    Dim found As New Collection, withFormulas As Range, cell As Range
    Set FormulaCells = found
    ' SpecialCells raises an error when there are none.
    On Error Resume Next
    Set withFormulas = sheet.Cells.SpecialCells(xlCellTypeFormulas)
    On Error GoTo 0
    If withFormulas Is Nothing Then Exit Function
    For Each cell In withFormulas.Cells
        If Not cell.HasArray Then
            found.Add cell
        ElseIf cell.Address = cell.CurrentArray.Cells(1, 1).Address Then
            found.Add cell
        End If
    Next
End Function

' Each place is a cell or a defined name. Python rewrites them all in one call.
Private Sub RelinkAll(ByVal places As Collection)
    Dim written() As Variant, rewritten As Variant, place As Object, position As Long
    If places.Count = 0 Then Exit Sub
    ReDim written(0 To places.Count - 1)
    For Each place In places
        written(position) = FormulaOf(place)
        position = position + 1
    Next
    rewritten = Python.Ask(RIBBON_MODULE, "relinked", Array(written, ThisWorkbook.Name))
    ' The first row is a heading.
    position = LBound(rewritten, 1)
    For Each place In places
        position = position + 1
        If rewritten(position, LBound(rewritten, 2)) <> "" Then Enter place, rewritten(position, LBound(rewritten, 2))
    Next
End Sub

Private Function FormulaOf(ByVal place As Object) As String
    If TypeName(place) <> "Range" Then
        FormulaOf = place.RefersTo
    ElseIf CanSpill(place) Then
        FormulaOf = place.Formula2
    Else
        FormulaOf = place.Formula
    End If
End Function

' Where Excel has Formula2, writing to Formula would stop a formula from spilling.
Private Function CanSpill(ByVal cell As Object) As Boolean
    On Error GoTo OlderExcel
    CanSpill = VarType(cell.Formula2) = vbString
OlderExcel:
End Function

Private Sub Enter(ByVal place As Object, ByVal content As String)
    Dim isText As Boolean
    On Error GoTo Failed
    If TypeName(place) <> "Range" Then
        place.RefersTo = content
    ElseIf place.HasArray Then
        ' Excel refuses more than 255 characters here, and leaves the formula as it was.
        place.CurrentArray.FormulaArray = content
    Else
        ' A cell formatted as Text would keep the formula as text.
        isText = place.NumberFormat = "@"
        If isText Then place.NumberFormat = "General"
        If CanSpill(place) Then place.Formula2 = content Else place.Formula = content
    End If
    Entered = Entered + 1
Restore:
    On Error GoTo 0
    If isText Then place.NumberFormat = "@"
    Exit Sub
Failed:
    If TypeName(place) = "Range" Then
        Refuse place.Worksheet.Name & "!" & place.Address(False, False)
    Else
        Refuse "the name " & place.Name
    End If
    Resume Restore
End Sub

Private Sub Refuse(ByVal place As String)
    Refused = Refused + 1
    If Refused <= MOST_PLACES_LISTED Then RefusedPlaces = RefusedPlaces & vbLf & place
End Sub
