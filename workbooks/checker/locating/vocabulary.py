"""The symbols and words of labels. To teach the checker a label, add it here or in phrases.py."""

from typing import NamedTuple


def _inverted(groups: dict[str, str]) -> dict[str, str]:
    return {member: name for name, members in groups.items() for member in members.split()}


# Symbols in lower case, with no primes or subscript marks. The first field is the symbol's own; a description beside
# it may choose one of the others.
_DISTINCT_SYMBOLS = {
    "fps": "fps fpr fpx sigmaps",
    "Mn": "mn mnom mnx",
    "phiMn": "phimn phimnx mr mrd",
    "lt": "lt ltr lpt ltransfer",
    "ld debond": "ld ldev 2ld",
    "Aps strand_area debonded_area": "aps ap asp apt apstot",
    "strand_area": "aps1 ap1 astrand astr astd",
    "count debonded_count bonded_count per_stem per_tendon": "nps nstrand nstrands nstr",
    "db": "db",
    "dp debonded_depth bonded_depth": "dp dps",
    "dt": "dt",
    "y": "yps ycgs ybs",
    "bf": "bf beff be btf bflange",
    "bw": "bw bweb tw",
    "hf": "hf tf hflange tflange",
    "fc fc_topping": "fc fck fcp fc28 fcb fcg fcbeam fcgirder",
    "fc_topping": "fcs fcslab fcdeck fctop fctopping",
    "fci": "fci",
    "fpu": "fpu fpk futs guts uts",
    "fpy fpy_ratio": "fpy",
    "fpy_ratio": "fpyfpu",
    "fse": "fse fpe feff",
    "fse_ratio": "fsefpu",
    "span_ratio": "spanh",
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
    "h hf topping": "h hg hc",
    "hf h topping": "ts hs tslab hslab",
    "y": "y ys yp ybar ycg cgs",
    "fc_topping": "fct fcd",
    "haunch": "th hh",
    "e": "e ep",
    "yt": "yt",
    "span debond length": "l ln",
    "le embedment": "le",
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
for _other in ["mu", "mcr", "md", "ml", "vu", "vn", "fpc", "ec", "es", "eps", "ag", "ac", "av", "yb", "fr"]:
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
    (r"as per(?! (?:bar|f|m))|of which|per(?=\s*$| (?:aci|csa|aashto|pci|code|eq))", ""),
    (r"(?:per|in|for) (?:the )?(?:unit |design )?(?:strip|width|foot|ft|met(?:re|er)|m)\b(?: width| strip)?", ""),
    (r"sum of (?:the |all )?(?:webs|stems|ribs)", "total stem width"),
    (r"(?:1|a) (?=strand|tendon|bar)", "one"),
    (r"\d\s?/\s?\d+\s*(?:\"|in\b\.?)?", ""),
    (r"(?:no|without|w/o) debond(?:ing)?\b|without debonded \w+", "bonded"),
    (r"not doubled", ""),
    (r"b ?/ ?u\b|u ?/ ?b\b", "bonded unbonded"),
    (r"un-bonded", "unbonded"),
    (r"unbonded length|bond(?:ing)? (?:starts|begins)|start of bond(?:ing)?", "debond length"),
    (r"(?:%|percent(?:age)?|fraction|share|proportion)(?= (?:of )?(?:strands? )?debond)", "ratio"),
    (r"(?:concrete|cover|shell) (?:over|above) (?:the )?(?:cores?|voids?)", "flange thickness"),
    (r"bonded (?=bars?|rebar|mild)", ""),
    (r"(?:tendons?|strands?) only\b", ""),
    (r"strength i{1,2}\b(?= (?:moment|load|demand))", "applied"),
    (r"(?:girder|beam|precast) (?:plus|and|\+) (?:deck|slab|topping)(?=\s*$)", "composite depth"),
    (r"non[- ]?structural", "nonstructural"),
    (r"pre-stress", "prestress"),
    (r"(?:first|second|third|fourth|upper|lower|1st|2nd|3rd) (?=layer|row)", ""),
    (r"(?:after|net of|less) (?:all |total |[\d.]+ ?% )?loss(?:es)?", "effective prestress"),
    (r"before loss(?:es)?", "initial"),
    (r"at (?:the )?(?:nominal|ultimate)(?: flexural| moment)?(?: strength| capacity| resistance| load)?", "atnominal"),
    (r"at (?:failure|flexural strength|uls|mn\b)", "atnominal"),
    (r"(?:at|@) (?:the )?(?:release|transfer)", "release"),
    (r"(?:fully|full)[- ]develop\w+|(?<=mn[_ (])(?:full|max)\b|mid[- ]?span", "developed"),
    (r"part(?:ly|ially|ial)[- ]develop\w+|(?:at|@) (?:the |this )?(?:x|(?:critical )?section)\b", "atx"),
    (r"low[- ]?(?:relax\w*|lax)|lo[- ]?lax|stress[- ]relieved", "strandtype"),
    (r"(?:28|56)[- ]?d(?:ays?)?\b", "cylinder"),
    (r"(?:7|seven)[- ]wire|cross[- ]section(?:al)?|double[- ]tee|hollow[- ]?core", ""),
    (r"c\.g\.s\.?", "strand centroid"),
    (r"c\.g\.|cent(?:er|re) of gravity", "centroid"),
    (r"\b(?:y(?:es)?/no?|1/0)\b", ""),
    (r"/(?=\s*(?:strand|tendon|stem|web|bar|row|layer))", " per "),
    (r"\bw/o\b", "without"),
    (r"\bw/", "with "),
    (r"#|\bn°|\bnº", " number "),
)

SYNONYMS = _inverted({
    "strand": "strands wire wires prestressing prestressed ps pt pretensioned pretensioning str toron torons torón "
              "torones litze litzen trefolo trefoli cordoalha cordoalhas",
    "tendon": "tendons cable cables câble câbles duct ducts tendón tendones",
    "bar": "bars rebar rebars mild mesh wwf wwr barre barres armature armatures varilla varillas barra barras",
    "steel": "reinforcement reinf reinforcing reo acier acero",
    "number": "no nos num nr count qty quantity nombre número numero anzahl nb nbre cantidad",
    "area": "aire área fläche",
    "one": "single each per individual ea un por par pro",
    "diameter": "dia diam size diamètre diámetro",
    "effective": "eff final utile efectivo efectiva útil",
    "total": "overall both tot full totale totales",
    "stem": "stems web webs rib ribs leg legs âme âmes alma almas nervure nervures",
    "flange": "flg flanges semelle patín",
    "topping": "deck cip chape firme",
    "thickness": "thk thick épaisseur espesor",
    "height": "ht hauteur altura",
    "width": "widths breadth wide largeur ancho",
    "depth": "deep profondeur peralte canto",
    "bottom": "bot btm soffit bas inférieure inferior",
    "centroid": "cg centre center centroide",
    "concrete": "conc béton concreto hormigón",
    "compression": "compressive comp",
    "tension": "tensile",
    "strength": "capacity resistance cap résistance resistencia",
    "moment": "flexural flexure bending",
    "nominal": "nom",
    "ultimate": "ult breaking",
    "initial": "jacking jack initiale inicial",
    "loss": "losses perte pertes pérdida pérdidas",
    "cover": "enrobage recubrimiento",
    "spacing": "spa espacement separación",
    "ledge": "ledges",
    "span": "portée claro luz",
    "slab": "dalle losa",
    "debond": "debonded debonding deb shielded shielding sheathed sheathing blanketed blanket masked masking "
              "sleeved sleeve sheath shield wrapped taped tape gainé gainés",
    "bonded": "grouted",
    "development": "dev devel développement desarrollo",
    "transfer": "transmission trans transfert transferencia",
    "length": "len longueur longitud",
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
    """a an the of to in at for from by with and on per using used use is be as value input given specified provided
    prov calculated calc computed actual design nominal total member beam girder section slab plank tee joist unit
    precast rectangular composite approx approximate equation eq eqn formula table clause cl sec art aci csa
    aashto lrfd pci park proposed strain compatibility positive bonded unbonded strandtype average avg mean
    result governing sheet spreadsheet legacy old
    original hand stated reported output method present
    """.split()  # noqa: SIM905
)

# Words that make any label something else: a limit, a demand, another check, another part.
FOREIGN = frozenset(
    """minimum limit limiting allowable allowed permissible check ok cracking shear torsion stirrup stirrups ties
    hanger ledge corbel dap bearing pad plate tributary error difference diff increase change delta margin
    utilization utilisation demand applied dead live modulus elongation spacing cover aggregate weight void voids
    opening column wall deflection camber index contribution term balanced available nonstructural
    """.split()  # noqa: SIM905
)
