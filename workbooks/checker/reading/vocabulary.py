"""The symbols and phrases that engineers use for each field. To teach the checker a label, add it here."""

from typing import NamedTuple


def _inverted(groups: dict[str, str]) -> dict[str, str]:
    return {member: name for name, members in groups.items() for member in members.split()}


# Symbols in lower case, with no primes or subscript marks. The first field is the symbol's own; a description beside
# it may choose one of the others.
_DISTINCT_SYMBOLS = {
    "fps": "fps fpr sigmaps",
    "Mn": "mn mnom mnx",
    "phiMn": "phimn phimnx mr mrd",
    "lt": "lt ltr lpt ltransfer",
    "ld debond": "ld ldev 2ld",
    "Aps strand_area": "aps ap asp apt apstot",
    "strand_area": "aps1 ap1 astrand astr astd",
    "count debonded_count bonded_count per_stem per_tendon": "nps nstrand nstrands nstr",
    "db": "db",
    "dp debonded_depth bonded_depth": "dp dps",
    "y": "yps ycgs ybs",
    "bf": "bf beff be btf bflange",
    "bw": "bw bweb tw",
    "hf": "hf tf",
    "fc fc_topping": "fc fck fcp fc28",
    "fci": "fci",
    "fpu": "fpu fpk futs guts uts",
    "fpy fpy_ratio": "fpy",
    "fpy_ratio": "fpyfpu",
    "fse": "fse fpe feff",
    "fse_ratio": "fsefpu",
    "Pe": "pe peff",
    "fsi": "fsi fpi fpj fpbt",
    "As Asc strand_area Aps bar_area": "as ast",
    "Asc": "asc",
    "dsc": "dsc",
    "fy fpy": "fy",
    "debond": "ldebond ldeb",
    "gamma_p": "gammap",
    "beta1": "beta1",
}
# Symbols that also mean other things, so a description beside them has the last word.
_COMMON_SYMBOLS = {
    "count debonded_count bonded_count stems bar_count tendon_count per_stem per_tendon": "n np ns",
    "debonded_count": "nd ndb ndeb",
    "d dp ds db h debonded_depth bonded_depth": "d",
    "ds db": "ds",
    "db dp": "dstrand dstr",
    "b bf bw": "b",
    "h hf topping": "h",
    "hf h topping": "ts hs",
    "y": "y ys yp cgs",
    "e": "e ep",
    "yt": "yt",
    "span debond length": "l ln",
    "le": "le",
    "x": "x",
    "debond": "ldb",
    "fpu": "fu",
    "bar_area strand_area": "ab",
    "phi": "phi phif phib",
    "gamma_p": "k kp gp",
}


class Symbol(NamedTuple):
    fields: tuple[str, ...]
    distinct: bool


SYMBOLS = {
    spelling: Symbol(tuple(fields.split()), distinct)
    for distinct, group in ((True, _DISTINCT_SYMBOLS), (False, _COMMON_SYMBOLS))
    for spelling, fields in _inverted(group).items()
}
# Quantities that we do not read. Their symbols keep a description from being mistaken for one of ours.
for _other in ["mu", "mcr", "md", "ml", "vu", "vn", "fpx", "fpc", "ec", "es", "eps", "ag", "ac", "av", "yb", "fr"]:
    SYMBOLS[_other] = Symbol((), True)

# The word that a symbol stands for, so that "Aps per strand" reads as "area per strand".
SPOKEN = _inverted({"area": "aps ap as", "number": "n np ns", "depth": "d dp", "width": "b", "strength": "fc"})

# Applied in order, before the text is split into words.
IDIOMS = (
    (r"non[- ]?(?:pre[- ]?stressed|pre[- ]?stressing|tensioned)(?: steel| reinf\w*)?", "bar"),
    (r"(?:mild|passive|reinforcing|deformed|conventional|ordinary|untensioned)(?: steel| reinf\w*| bars?)+", "bar"),
    (r"(?:pre[- ]?stress(?:ed|ing)?|p/s|ps|pt|bonded pre\w+) (?:steel|reinf\w*)", "strand"),
    (r"(?:fully |not )?(?:non[- ]?|not )debonded|fully[- ]bonded", "bonded"),
    (r"de-bond(?:ed|ing)?", "debond"),
    (r"as per(?! (?:bar|f|m))|of which", ""),
    (r"(?:1|a) (?=strand|tendon|bar)", "one"),
    (r"\d\s?/\s?\d+\s*(?:\"|in\b\.?)?", ""),
    (r"un-bonded", "unbonded"),
    (r"unbonded length", "debond length"),
    (r"pre-stress", "prestress"),
    (r"(?:after|net of|less) (?:all |total |[\d.]+ ?% )?loss(?:es)?", "effective"),
    (r"before loss(?:es)?", "initial"),
    (r"at (?:the )?(?:nominal|ultimate)(?: flexural| moment)?(?: strength| capacity| resistance| load)?", "atnominal"),
    (r"at (?:failure|flexural strength|uls|mn\b)", "atnominal"),
    (r"(?:at|@) (?:the )?(?:release|transfer)", "release"),
    (r"(?:fully|full)[- ]develop\w+|(?<=mn[_ (])(?:full|max)\b|mid[- ]?span", "developed"),
    (r"part(?:ly|ially|ial)[- ]develop\w+|(?:at|@) (?:the |this )?(?:x|(?:critical )?section)\b", "atx"),
    (r"low[- ]?(?:relax\w*|lax)|lo[- ]?lax|stress[- ]relieved", "strandtype"),
    (r"(?:28|56)[- ]?d(?:ays?)?\b", "cylinder"),
    (r"(?:7|seven)[- ]wire|cross[- ]section(?:al)?|double[- ]tee|hollow[- ]?core", ""),
    (r"c\.g\.(?:s\.?)?|cent(?:er|re) of gravity", "centroid"),
    (r"\b(?:y(?:es)?/no?|1/0)\b", ""),
    (r"/(?=\s*(?:strand|tendon|stem|web|bar|row|layer))", " per "),
    (r"\bw/o\b", "without"),
    (r"\bw/", "with "),
    (r"#|\bn°|\bnº", " number "),
)

SYNONYMS = _inverted({
    "strand": "strands wire wires prestressing prestressed ps pt pretensioned pretensioning str",
    "tendon": "tendons cable cables duct ducts",
    "bar": "bars rebar rebars mild",
    "steel": "reinforcement reinf reinforcing reo",
    "number": "no nos num nr count qty quantity",
    "one": "single each per individual ea",
    "diameter": "dia diam size",
    "effective": "eff final",
    "total": "overall tot full",
    "stem": "stems web webs rib ribs leg legs",
    "flange": "flg flanges",
    "topping": "deck cip",
    "thickness": "thk thick",
    "height": "ht",
    "width": "breadth wide",
    "depth": "deep",
    "bottom": "bot btm soffit",
    "centroid": "cg centre center",
    "concrete": "conc",
    "compression": "compressive comp",
    "tension": "tensile",
    "strength": "capacity resistance cap",
    "moment": "flexural flexure bending",
    "nominal": "nom",
    "ultimate": "ult breaking",
    "initial": "jacking jack",
    "loss": "losses",
    "debond": "debonded debonding deb shielded shielding sheathed sheathing blanketed blanket masked masking sleeved wrapped",
    "development": "dev devel",
    "transfer": "transmission trans",
    "length": "len",
    "distance": "dist location position station",
    "end": "ends",
    "required": "req reqd needed",
    "minimum": "min",
    "maximum": "max",
    "factor": "coefficient coeff",
    "method": "code standard",
    "trial": "assumed guess initialguess try",
    "eccentricity": "ecc",
})  # fmt: skip

# Words that may stand in any label without changing what it is.
NEUTRAL = frozenset(
    """a an the of to in at for from by with and on per using used use is be as value input given specified provided prov
    calculated calc computed actual design nominal total member beam girder section slab plank tee joist unit precast
    rectangular composite approx approximate equation eq eqn formula table clause cl sec art aci csa aashto lrfd pci park proposed
    strain compatibility positive bonded unbonded strandtype average avg mean result governing""".split()  # noqa: SIM905
)

# Words that make any label something else: a limit, a demand, another check, another part.
FOREIGN = frozenset(
    """minimum limit limiting allowable allowed permissible check ok cracking shear torsion stirrup stirrups ties hanger
    ledge corbel dap bearing pad plate tributary error difference diff increase change delta margin utilization
    utilisation demand applied dead live modulus elongation spacing cover aggregate weight void voids opening column
    wall page sheet job rev revision date deflection camber index contribution term balanced
    available""".split()  # noqa: SIM905
)


class Phrase(NamedTuple):
    field: str
    # Alternatives are separated by commas; all the words of one must be there.
    needs: str
    # Further words that are at home in this label.
    allows: str = ""
    # Words that rule this field out, even beside its symbol.
    never: str = ""


_STEEL = "strand tendon steel prestress"
_FIBRE = "extreme compression fiber fibre top face centroid distance effective steel tension"
_NOT_A_VALUE = "ratio factor required trial"

# The phrase with the most needed words wins, then the earliest that suits the value and its unit.
PHRASES = (
    Phrase(
        "fps",
        "stress atnominal, ultimate stress strand, ultimate stress tendon, nominal stress strand, stress strand atx",
        f"{_STEEL} tension developed atx debond factored trial",
        "ratio factor required release bar",
    ),
    Phrase(
        "phiMn",
        "design moment strength, factored moment strength, reduced moment strength, usable moment strength, "
        "design strength",
        "developed atx debond ultimate maximum end distance strand",
        f"{_NOT_A_VALUE} release concrete tension compression yield",
    ),
    Phrase(
        "Mn",
        "nominal moment strength, nominal moment, moment strength, nominal strength",
        "developed atx debond ultimate maximum end distance strand",
        f"{_NOT_A_VALUE} release factored due",
    ),
    Phrase("ld", "development length", "strand tendon debond required basic doubled minimum", "ratio factor bar hook provided"),
    Phrase("lt", "transfer length", "strand tendon prestress debond required", "ratio factor measured"),
    Phrase(
        "strand_area",
        "area one strand, area one tendon, area one",
        _STEEL,
        "required bar stem row layer",
    ),
    Phrase("bar_area", "area one bar", "tension steel"),
    Phrase("Asc", "area compression bar, area compression steel, compression bar, compression steel, area top bar, area top steel",
           "", "required depth distance stress strength number"),
    Phrase("As", "area bar, area tension steel, tension bar, bar, tension steel", "tension steel bottom additional",
           "required maximum top temperature depth distance stress strength number diameter grade"),
    Phrase("Aps", "area strand, area tendon, area prestress", f"{_STEEL} row layer", "required debond stem"),
    Phrase("debonded_count", "number debond, debond strand", "strand tendon", "length depth area stress stem"),
    Phrase("bonded_count", "number bonded, bonded strand", "strand end", "length depth area stress stem bar debond"),
    Phrase("per_tendon", "strand one tendon", "number", "area"),
    Phrase("per_stem", "strand one stem", "number", "area debond"),
    Phrase("stems", "number stem", "", "strand"),
    Phrase("bar_count", "number bar", "tension bottom", "compression top diameter"),
    Phrase("tendon_count", "number tendon", "", "strand"),
    Phrase("count", "number strand, number, strand", "row layer one", "modular ratio rows layers top harped draped"),
    Phrase("db", "diameter strand, diameter tendon, diameter", "one", "bar"),
    Phrase("debonded_depth", "depth debond", f"{_FIBRE} strand row layer"),
    Phrase("bonded_depth", "depth bonded strand", f"{_FIBRE} row layer"),
    Phrase("dsc", "depth compression bar, depth compression steel, depth top bar, cover compression", _FIBRE, "tension fiber fibre"),
    Phrase("ds", "depth bar, distance top bar, distance compression bar, depth tension steel", _FIBRE),
    Phrase("y", "strand bottom, tendon bottom, height strand, height bottom, distance bottom, centroid strand",
           "distance centroid height above fiber fibre row layer", "number top depth compression debond stress"),
    Phrase("dp", "depth strand, depth cgs, depth tendon, depth prestress, distance top strand, distance compression strand, "
           "centroid top strand, depth top, distance top", f"{_FIBRE} row layer developed", "end neutral block"),
    Phrase("d", "effective depth, depth steel", _FIBRE, "neutral block"),
    Phrase("e", "eccentricity", f"{_STEEL} developed", "end"),
    Phrase("yt", "centroid top", "distance fiber fibre", "strand"),
    Phrase("bottom_width", "bottom width", "", "flange"),
    Phrase("bw", "stem width, stem thickness", "top one combined", "bottom"),
    Phrase("bf", "flange width, topping width", "top effective compression", "bottom left right overhang"),
    Phrase("top_width", "top width"),
    Phrase("b", "width", "compression face zone effective strip top", "bottom left right overhang"),
    Phrase("hf", "flange thickness, flange depth, flange height", "top compression", "bottom"),
    Phrase("topping", "topping thickness, topping depth, topping", "", "strength concrete"),
    Phrase("h", "total depth, total height, total thickness, height, member depth, beam depth, section depth, "
           "girder depth, slab thickness, slab depth, plank depth, plank thickness", "", "stem block neutral"),
    Phrase("fci", "concrete release, concrete initial, strength release", "strength compression"),
    Phrase("fc_topping", "topping strength, topping", "concrete compression"),
    Phrase("fc", "concrete strength, compression strength, cylinder strength, concrete", "cylinder characteristic "
           "compression grade effective", "release initial tension cube stress ratio"),
    Phrase("fpy_ratio", "yield ratio", f"{_STEEL} strength tension ultimate"),
    Phrase("fpy", "yield strand, yield tendon, yield prestress", f"{_STEEL} strength stress", "bar"),
    Phrase("fy", "yield bar, yield steel, yield, grade bar", "strength stress tension", "strand tendon compression"),
    Phrase("fpu", "tension strength strand, tension strength tendon, ultimate strength strand, strand strength, "
           "tendon strength, tension strength, ultimate strand, ultimate strength, grade strand, grade",
           f"{_STEEL} ultimate guaranteed characteristic minimum", "concrete bar ratio"),
    Phrase("fse", "effective prestress, effective stress", f"{_STEEL} stress trial", "concrete atx"),
    Phrase("Pe", "effective force, effective prestress", f"{_STEEL} one"),
    Phrase("fse_ratio", "effective prestress ratio, effective stress ratio", _STEEL),
    Phrase("fsi", "initial stress, initial prestress, stress release strand", _STEEL, "concrete top bottom"),
    Phrase("loss", "loss", "prestress lump sum estimated trial", "elastic creep shrinkage relaxation friction initial"),
    Phrase("loss_ratio", "loss", "prestress lump sum estimated trial ratio", "elastic creep shrinkage relaxation initial"),
    Phrase("debonding", "debond", "", "development transfer"),
    Phrase("debond", "debond length, debond distance, debond", "strand end", "development transfer number ratio"),
    Phrase("x", "distance end, section end, section distance, distance atx, distance, critical section, section check, section checked, section considered, section at, section atx", "critical checked check considered under "
           "consideration along point interest x left free", "top bottom debond development centroid neutral"),
    Phrase("length", "member length, beam length, girder length, total length, length", "piece", "debond"),
    Phrase("le", "effective tendon length"),
    Phrase("span", "span", "length clear simple effective", "ratio depth"),
    Phrase("gamma_p", "factor type strand, factor strand, factor tendon", "type steel"),
    Phrase("beta1", "block factor", "stress depth"),
    Phrase("phi", "strength reduction factor, strength factor, reduction factor", "moment slip", "concrete strand steel"),
    Phrase("method", "method, equation", "analysis basis building"),
    Phrase("tendons", "tendon type, bond, bonding, bonded unbonded, bonded debond, strand condition, system",
           "type condition strand tendon or prestress"),
    Phrase("debonded", "debond", "strand tendon"),
    Phrase("unbonded", "unbonded", "strand tendon"),
    Phrase("bonded", "bonded", "strand tendon"),
    Phrase("grade", "strand type, steel type, grade, strand, relaxation", "strand tendon type class", "concrete bar"),
    Phrase("area", "area", "steel"),
    Phrase("depth", "depth", "row layer"),
    Phrase("thickness", "thickness"),
)  # fmt: skip
