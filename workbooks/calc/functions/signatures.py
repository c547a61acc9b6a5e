"""What each parameter of Excel's functions takes.

The embedded engine does not apply a function to each element of an array (its ISNUMBER(A1:A9) is one FALSE), so we
do, and must know which parameters take one value.
"""

from enum import Enum


class Takes(Enum):
    VALUE = "v"
    TEXT = "t"  # one value, a number being written as Excel writes it
    TEXTS = "T"
    RANGE = "r"
    ARRAY = "a"  # a range too, and what stands here is evaluated as an array even in a single-cell formula
    UNKNOWN = "?"


# A letter for each parameter. Those after "|" repeat.
_FUNCTIONS = {
    "|v": """
        ABS ACOS ACOSH ACOT ADDRESS ASIN ASINH ATAN ATAN2 ATANH CEILING CEILING.MATH CEILING.PRECISE CHAR COMBIN
        CONVERT COS COSH COT CSC DATE DATEDIF DATEVALUE DAY DAYS DAYS360 DEGREES DOLLAR EDATE EOMONTH ERF ERFC
        ERROR.TYPE EVEN EXP FACT FIXED FLOOR FLOOR.MATH FLOOR.PRECISE FV GAMMA GAMMALN HOUR HYPERLINK INT ISBLANK
        ISERR ISERROR ISEVEN ISLOGICAL ISNA ISNONTEXT ISNUMBER ISODD ISTEXT LN LOG LOG10 MINUTE MOD MONTH MROUND
        NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NORMDIST NORMINV NORMSDIST NORMSINV NOT NPER NUMBERVALUE
        ODD PMT POWER PV QUOTIENT RADIANS RANDARRAY RANDBETWEEN RATE ROMAN ROUND ROUNDDOWN ROUNDUP SEC SECOND
        SEQUENCE SIGN SIN SINH SQRT SQRTPI T.INV TAN TANH TIME TIMEVALUE TRUNC UNICHAR VALUE WEEKDAY WEEKNUM YEAR
        YEARFRAC""",
    "|t": "CLEAN CODE CONCATENATE EXACT LEN LOWER PROPER TRIM UNICODE UPPER",
    "t|v": "LEFT MID REPT RIGHT",
    "tt|v": "FIND SEARCH TEXTAFTER TEXTBEFORE",
    "ttt|v": "SUBSTITUTE",
    "tvv|t": "REPLACE",
    "v|t": "TEXT",
    "|T": "CONCAT",
    "Tv|T": "TEXTJOIN",
    "taa|v": "TEXTSPLIT",
    "|r": """
        AND AVEDEV AVERAGE AVERAGEA COUNT COUNTA COUNTBLANK DAVERAGE DCOUNT DGET DMAX DMIN DSUM DEVSQ GCD GEOMEAN
        HARMEAN LCM MAX MAXA MEDIAN MIN MINA OR PRODUCT STDEV STDEV.P STDEV.S STDEVP SUM SUMSQ VAR VAR.P VAR.S VARP
        XOR""",
    "|a": """
        CORREL COVAR FREQUENCY GROWTH HSTACK INTERCEPT IRR LINEST LOGEST MDETERM MINVERSE MMULT MODE MODE.SNGL
        PEARSON RSQ SLOPE STEYX SUMPRODUCT SUMX2MY2 SUMX2PY2 SUMXMY2 TRANSPOSE TREND TYPE VSTACK
        CHOOSECOLS CHOOSEROWS FILTER SORT SORTBY""",
    "r|v": """
        LARGE PERCENTILE PERCENTILE.EXC PERCENTILE.INC PERCENTRANK QUARTILE QUARTILE.EXC QUARTILE.INC SMALL
        TRIMMEAN""",
    "a|v": "DROP TAKE TOCOL TOROW UNIQUE",
    "vr|v": "HLOOKUP MATCH RANK RANK.AVG RANK.EQ VLOOKUP",
    "va|v": "XMATCH",
    "vaaa|v": "XLOOKUP",
    "v|a": "FORECAST FORECAST.LINEAR LOOKUP",
    "v|r": "NPV SUBTOTAL",
    "vv|a": "AGGREGATE NETWORKDAYS WORKDAY",
    "|rv": "AVERAGEIF COUNTIF COUNTIFS SUMIF",
    "r|rv": "AVERAGEIFS MAXIFS MINIFS SUMIFS",
}
_PATTERNS = {name: pattern.split("|") for pattern, names in _FUNCTIONS.items() for name in names.split()}


def parameter(function: str, index: int) -> Takes:
    first, repeated = _PATTERNS.get(function, ("", "?"))
    return Takes(first[index] if index < len(first) else repeated[(index - len(first)) % len(repeated)])
