' The Function Wizard's category, description and argument help.
Option Explicit
Option Private Module

Private Sub Describe(ByVal functionName As String, ByVal heading As String, ByVal summary As String, _
        ByVal argumentHelp As Variant)
    Application.MacroOptions Macro:="'" & Replace(ThisWorkbook.Name, "'", "''") & "'!" & functionName, _
        Description:=summary, Category:=heading, ArgumentDescriptions:=argumentHelp
End Sub

{{descriptions}}
