"""The descriptions that engineers use for each field, in the words of the vocabulary."""

from typing import NamedTuple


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
        f"{_STEEL} tension developed atx debond factored trial effective moment strength ultimate",
        "ratio factor required release bar",
    ),
    Phrase(
        "phiMn",
        "design moment strength, factored moment strength, reduced moment strength, usable moment strength, design "
        "strength, factored strength",
        "developed atx debond ultimate maximum end distance strand reduced effective bar",
        f"{_NOT_A_VALUE} release concrete tension compression yield",
    ),
    Phrase(
        "Mn",
        "nominal moment strength, nominal moment, moment strength, nominal strength",
        "developed atx debond ultimate maximum end distance strand reduced effective bar",
        f"{_NOT_A_VALUE} release factored due",
    ),
    Phrase(
        "ld",
        "development length",
        "strand tendon debond required basic doubled minimum",
        "ratio factor bar hook provided",
    ),
    Phrase("lt", "transfer length", "strand tendon prestress debond required", "ratio factor measured"),
    Phrase("strand_area", "area one strand, area one tendon, area one", _STEEL, "required bar stem row layer"),
    Phrase("bar_area", "area one bar", "tension steel"),
    Phrase(
        "Asc",
        "area compression bar, area compression steel, compression bar, compression steel, area top bar, area top "
        "steel",
        "",
        "required depth distance stress strength number",
    ),
    Phrase(
        "As",
        "area bar, area tension steel, tension bar, bar, tension steel, bottom steel",
        "tension steel bottom additional",
        "required maximum top temperature depth distance stress strength number diameter grade",
    ),
    Phrase("Aps", "area strand, area tendon, area prestress", f"{_STEEL} row layer", "required debond stem"),
    Phrase("debonded_area", "area debond, area debond strand", f"{_STEEL} group", "required one stem"),
    Phrase("debonded_ratio", "debond ratio", "strand tendon", "maximum"),
    Phrase(
        "debonded_count", "number debond, debond strand", "strand tendon group", "length depth area stress stem ratio"
    ),
    Phrase(
        "bonded_count", "number bonded, bonded strand", "strand end group", "length depth area stress stem bar debond"
    ),
    Phrase("per_tendon", "strand one tendon", "number", "area"),
    Phrase("per_stem", "strand one stem", "number", "area debond"),
    Phrase("stems", "number stem", "", "strand"),
    Phrase("bar_count", "number bar", "tension bottom", "compression top diameter"),
    Phrase("tendon_count", "number tendon, tendon", "", "strand"),
    Phrase(
        "count",
        "number strand, number, strand",
        "row layer one bottom tension",
        "modular ratio rows layers top harped draped page sheet job",
    ),
    Phrase("db", "diameter strand, diameter tendon, diameter", "one", "bar"),
    Phrase("debonded_depth", "depth debond", f"{_FIBRE} strand row layer"),
    Phrase("bonded_depth", "depth bonded strand", f"{_FIBRE} row layer"),
    Phrase(
        "dsc",
        "depth compression bar, depth compression steel, depth top bar, cover compression",
        _FIBRE,
        "tension fiber fibre",
    ),
    Phrase("ds", "depth bar, distance top bar, distance compression bar, depth tension steel", _FIBRE),
    Phrase(
        "y",
        "strand from bottom, strand to bottom, tendon from bottom, tendon to bottom, tendon above bottom,"
        "  strand above bottom, height strand, height "
        "bottom, distance bottom, centroid strand, cover cgs",
        "distance centroid height above fiber fibre row layer cover cgs developed",
        "number top depth compression debond stress bar eccentricity",
    ),
    Phrase(
        "dp",
        "depth strand, depth cgs, depth tendon, depth prestress, distance top strand, distance compression strand, "
        "centroid top strand, depth top, distance top",
        f"{_FIBRE} row layer developed",
        "end neutral block",
    ),
    Phrase(
        "d", "depth tendon bar, depth strand bar, effective depth, depth steel", f"{_FIBRE} developed", "neutral block"
    ),
    Phrase("e", "eccentricity", f"{_STEEL} developed", "end"),
    Phrase("yt", "centroid top", "distance fiber fibre", "strand"),
    Phrase("bottom_width", "bottom width", "", "flange"),
    Phrase("bw", "stem width, stem thickness", "top one combined", "bottom"),
    Phrase("bf", "flange width, topping width", "top effective compression", "bottom left right overhang"),
    Phrase("top_width", "top width"),
    Phrase("b", "width", "compression face zone effective strip top", "bottom left right overhang"),
    Phrase("hf", "flange thickness, flange depth, flange height", "top compression", "bottom"),
    Phrase("topping", "topping thickness, topping depth, topping", "", "strength concrete"),
    Phrase(
        "h",
        "composite depth, total depth, total height, total thickness, height, member depth, beam depth, section depth,"
        " girder depth, precast depth, slab thickness, slab depth, plank depth, plank thickness",
        "",
        "stem block neutral",
    ),
    Phrase("haunch", "haunch", "thickness depth height"),
    Phrase("fci", "concrete release, concrete initial, strength release", "strength compression"),
    Phrase("fc_topping", "topping strength, topping concrete, topping", "concrete compression"),
    Phrase(
        "fc",
        "concrete strength, compression strength, cylinder strength, concrete",
        "cylinder characteristic compression grade effective",
        "release initial tension cube stress ratio",
    ),
    Phrase("fpy_ratio", "yield ratio, yield or ultimate", f"{_STEEL} strength tension ultimate"),
    Phrase("fpy", "yield strand, yield tendon, yield prestress", f"{_STEEL} strength stress", "bar"),
    Phrase("fy", "yield bar, yield steel, yield, grade bar", "strength stress tension", "strand tendon compression"),
    Phrase(
        "fpu",
        "tension strength strand, tension strength tendon, ultimate strength strand, strand strength, tendon "
        "strength, tension strength, ultimate strand, ultimate strength, grade strand, grade",
        f"{_STEEL} ultimate guaranteed characteristic minimum",
        "concrete bar ratio",
    ),
    Phrase("fse", "effective prestress, effective stress", f"{_STEEL} stress trial", "concrete atx"),
    Phrase("Pe", "effective force, effective prestress", f"{_STEEL} one"),
    Phrase("fse_ratio", "effective prestress ratio, effective stress ratio", _STEEL),
    Phrase("fsi", "initial stress, initial prestress, stress release strand", _STEEL, "concrete top bottom"),
    Phrase("loss", "loss", "prestress lump sum estimated trial", "elastic creep shrinkage relaxation friction initial"),
    Phrase(
        "loss_ratio",
        "loss",
        "prestress lump sum estimated trial ratio fraction percent",
        "elastic creep shrinkage relaxation initial",
    ),
    Phrase("debonding", "debond", "", "development transfer"),
    Phrase(
        "debond", "debond length, debond distance, debond", "strand end group all", "development transfer number ratio"
    ),
    Phrase(
        "x",
        "distance end, section end, section distance, distance atx, distance, critical section, section check, "
        "section checked, section considered, section at, section atx, check atx",
        "critical checked check considered under consideration along point interest x left free",
        "top bottom debond development centroid neutral",
    ),
    Phrase("length", "member length, beam length, girder length, total length, length", "piece", "debond"),
    Phrase(
        "embedment",
        "embedment, available length, bonded length",
        "length available strand debond",
        "required development bar",
    ),
    Phrase("le", "effective tendon length"),
    Phrase("span", "span", "length clear simple effective", "ratio depth"),
    Phrase("gamma_p", "factor type strand, factor strand, factor tendon", "type steel"),
    Phrase("beta1", "block factor", "stress depth"),
    Phrase(
        "phi",
        "strength reduction factor, strength factor, reduction factor",
        "moment slip",
        "concrete strand steel",
    ),
    Phrase("method", "method, equation", "analysis basis building"),
    Phrase(
        "tendons",
        "tendon type, strand type, bond, bonding, bonded unbonded, bonded debond, strand condition, system",
        "type condition strand tendon or prestress",
    ),
    Phrase("debonded", "debond", "strand tendon"),
    Phrase("unbonded", "unbonded", "strand tendon"),
    Phrase("bonded", "bonded", "strand tendon"),
    Phrase("grade", "strand type, steel type, grade, strand, relaxation", "strand tendon type class", "concrete bar"),
    Phrase("area", "area", "steel"),
    Phrase("depth", "depth", "row layer"),
    Phrase("thickness", "thickness"),
)

# For a cell that formulas use, these come before the others, and any further words may stand with them.
FAINT_PHRASES = (
    Phrase("bar_y", "bar centroid, bar cgs, bar from bottom, bar above bottom"),
    Phrase("y", "cover centroid, cover cgs"),
    Phrase("stirrup", "stirrup, stirrups, ties, tie, link, links", never="spacing area number cover strength yield"),
    Phrase("cover", "cover", never="top"),
    Phrase("row_spacing", "spacing row, spacing layer, spacing rows, spacing layers, spacing vertical"),
    Phrase("phiMn", "design moment, factored moment, resisting moment, ultimate moment", never="service"),
    Phrase("lt", "transfer", never="stress force"),
    Phrase("ld", "development"),
    Phrase("base_width", "width bottom, width ledge"),
    Phrase("As", "bonded steel"),
    Phrase("b", "strip"),
    Phrase(
        "fps",
        "stress atnominal, stress developed, stress develop, strand stress design, strand stress flexure",
        never="effective initial",
    ),
    Phrase("bar_size", "diameter bar"),
    Phrase("bar_spacing", "spacing bar"),
    Phrase("spacing", "spacing tendon, spacing strand", never="row rows layer layers vertical"),
    Phrase("fsi_ratio", "initial ratio, initial factor, initial pull, initial fraction, initial percent"),
    Phrase("fsi", "initial"),
    Phrase(
        "loss_part",
        "elastic, creep, shrinkage, relaxation, friction, seating, anchor set, long term, time dependent",
        never="total factor modulus plus gain gains credit topping before",
    ),
    Phrase("bw", "stem", never="number height depth strand one bottom"),
    Phrase("bf", "effective flange", never="thickness depth"),
    Phrase("hf", "top flange, top slab", never="width"),
    Phrase("h", "slab", never="width strength concrete weight"),
    Phrase("hf", "flange", never="width bottom"),
    Phrase(
        "y",
        "bottom, centroid, height row, height layer, height tendon",
        never="eccentricity top bar steel number width flange strength stress area section",
    ),
)
