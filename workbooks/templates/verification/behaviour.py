"""Cases that prove that errors arrive as errors, and that units are read. Each turns its outcome into a number."""

from workbooks.templates.verification.cases import Basis, Case, Group
from workbooks.templates.verification.references import on_tee

# What ERROR.TYPE gives.
_DIV_ZERO, _VALUE, _NUM, _NOT_AVAILABLE = 2, 3, 6, 7
_PSI_FOR_KSI = "MN_ACI(1.53,20,120,5000,270,243,170)"
_ITS_CHECK = 'MN_ACI(1.53,20,120,5000,270,243,170,"out","check")'


def _is_error(description: str, formula: str, code: int) -> Case:
    return Case(description, f"IFERROR(ERROR.TYPE({formula}),0)", Basis.SPECIFIED, code, "", 0)


def _given_error(error: str) -> str:
    """LibreOffice passes an error through even an unknown function, so a sound call comes first."""
    return f"LT_ACI(170,0.5)+MN_ACI(1.53,20,120,{error},270,243,170)"


def _holds(description: str, condition: str) -> Case:
    return Case(description, f"IF({condition},1,0)", Basis.SPECIFIED, 1, "", 0)


ERRORS = Group(
    "Errors arrive as errors",
    [
        _is_error("A blank cell is not zero", "FPX_ACI(Blank_cell,269,170,0.5)", _VALUE),
        _is_error("Text for a number", 'MN_ACI(1.53,20,120,"five",270,243,170)', _VALUE),
        _is_error("psi among ksi", _PSI_FOR_KSI, _VALUE),
        _is_error("A misspelt option", 'MN_DEBONDED(Double_tee,Debonded,5,144,"methd","noslip")', _VALUE),
        _is_error("A strand below the section", 'MN_STRAIN(Double_tee,{2,0.153,0.5,28,170,"270LR"},5)', _VALUE),
        _is_error("fse below half of fpu", "FPS_ACI(1.53,20,120,5,270,243,120)", _NUM),
        _is_error("c/dp beyond CSA's limit", on_tee("MR_CSA", 2970), _NUM),
        _is_error("A missing value passes through", _given_error("NA()"), _NOT_AVAILABLE),
        _is_error("A division by zero passes through", _given_error("1/0"), _DIV_ZERO),
        _is_error("A check on a bad result cannot say OK", f'IF(500<={_PSI_FOR_KSI},"OK","NG")', _VALUE),
        _holds("One bad element spoils only its own cell", "COUNT(FPS_ACI(1.53,20,120,{5;5000;6},270,243,170))=2"),
        _holds("The check text gives the cause", f'ISNUMBER(FIND("psi",{_ITS_CHECK}))'),
        _holds("A good result's check text is OK", 'MN_ACI(1.53,20,120,5,270,243,170,"out","check")="OK"'),
    ],
    "ERROR.TYPE turns each error into its number, so that no cell here holds one: 2 is a division by zero, 3 a bad "
    "value, 6 a result outside the method's limits and 7 a missing value. A missing add-in gives 5, and no error 0.",
)
UNITS = Group(
    "Units in text, and stresses in psi",
    [
        Case(description, formula, Basis.MODEL, reference, "kip-ft", 0.002)
        for description, formula, reference in (
            ("psi and feet", 'MN_DEBONDED(Double_tee,Debonded,"5000 psi","12 ft")', 540.8),
            ("SI among US units", 'MN_DEBONDED(Double_tee,Bonded,"34.47 MPa","914.4 mm")', 423.1),
        )
    ]
    + [Case("All in psi", "FPS_ACI(4,65,72,4000,270000,243000,149000)", Basis.PROGRAM, 264868.8, "psi", 0.002)],
)
