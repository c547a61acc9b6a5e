"""Writes double-tee.xlsx, the legacy sheet that docs/checker.md walks through.

It is made up for that purpose. It sets out Example 2A of Martin and Korkosz (1995), the practice that they fault.
"""

import io
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Font

from workbooks.calc import recalculate

ROWS = [
    ["10DT26 double tee: flexure near the end (ACI 318)"],
    [],
    ["Flange width", "b", 120, "in", None, "Row", "No.", "Depth (in)", "Debond (ft)"],
    ["Flange thickness", "hf", 4, "in", None, 1, 2, 16, 0],
    ["Total web width", "bw", 12, "in", None, 2, 2, 18, 0],
    ["Overall depth", "h", 26, "in", None, 3, 2, 20, 5],
    ["Concrete strength", "f'c", 5000, "psi", None, 4, 2, 22, 0],
    ["Strand diameter", "db", 0.5, "in", None, 5, 2, 24, 0],
    ["Area of one strand", None, 0.153, "in²"],
    ["Tensile strength", "fpu", 270, "ksi"],
    ["Yield strength", "fpy", 243, "ksi"],
    ["Effective prestress", "fse", 170, "ksi"],
    ["Distance from end", "x", 12, "ft"],
    [],
    ["Strand area", "Aps", "=SUM(G4:G8)*C9", "in²"],
    ["Depth to strand centroid", "dp", "=SUMPRODUCT(G4:G8,H4:H8)/SUM(G4:G8)", "in"],
    ["Stress at nominal strength", "fps", "=C10*(1-0.28/0.8*C15*C10/(C3*C16*C7/1000))", "ksi"],
    ["Transfer length", "lt", "=C12*C8/3", "in"],
    ["Development length", "ld", "=(C17-2*C12/3)*C8", "in"],
    ["Debonded strands can take", "fpx", "=C12+(C17-C12)*(12*(C13-I6)-2*C18)/(2*C19-2*C18)", "ksi"],
    ["Tension force", "T", "=C9*((SUM(G4:G8)-G6)*C17+G6*C20)", "kips"],
    ["Stress block", "a", "=C21/(0.85*C7/1000*C3)", "in"],
    ["Nominal moment", "Mn", "=C21*(C16-C22/2)/12", "kip-ft"],
]


def build() -> bytes:
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = "Flexure"
    for row in ROWS:
        sheet.append(row)
    for cell in (sheet["A1"], *sheet["F3:I3"][0]):
        cell.font = Font(name="Calibri", bold=True)
    for (cell,) in sheet["C15:C23"]:
        cell.number_format = "0.00"
    for column, width in {"A": 28, "H": 11, "I": 12}.items():
        sheet.column_dimensions[column].width = width
    stream = io.BytesIO()
    book.save(stream)
    return recalculate(stream.getvalue()).content


if __name__ == "__main__":
    Path(__file__).with_name("double-tee.xlsx").write_bytes(build())
