"""The arithmetic of the legacy sheets in the checker's tests. It uses nothing of xlstrand's.

Stresses are in ksi or MPa and lengths in inches or millimetres; moments come out in kip-in or N·mm.
"""


def beta1(fc):
    return min(0.85, max(0.65, 0.85 - 0.05 * (fc - 4 if fc < 18 else (fc - 28) / 7)))


def aci_fps(Aps, dp, b, fc, fpu, gamma=0.28, b1=None, bar_force=0.0, floor=0.0):
    index = max((Aps * fpu + bar_force) / (b * dp * fc), floor)
    return fpu * (1 - gamma / (b1 or beta1(fc)) * index)


def block_moment(forces, b, fc, bw=None, hf=None, alpha=0.85):
    """`forces` are (tension, depth) pairs."""
    pull = sum(force for force, _ in forces)
    about_top = sum(force * depth for force, depth in forces)
    a = pull / (alpha * fc * b)
    if bw is None or a <= hf:
        return about_top - pull * a / 2
    overhang = alpha * fc * (b - bw) * hf
    a = (pull - overhang) / (alpha * fc * bw)
    return about_top - overhang * hf / 2 - (pull - overhang) * a / 2


def aci(Aps, dp, b, fc, fpu, **mistakes):
    """fps and Mn of a rectangle with no bars."""
    fps = aci_fps(Aps, dp, b, fc, fpu, **mistakes)
    return fps, block_moment([(Aps * fps, dp)], b, fc)


def by_neutral_axis(Aps, dp, b, fc, fpu, alpha, b1, k=0.28, phi_c=1.0, phi_p=1.0):
    """fps and the moment in the form that AASHTO and CSA share."""
    c = phi_p * Aps * fpu / (alpha * phi_c * fc * b1 * b + k * phi_p * Aps * fpu / dp)
    fps = fpu * (1 - k * c / dp)
    return fps, phi_p * Aps * fps * (dp - b1 * c / 2)


def unbonded_fps(Aps, dp, b, fc, fpy, fse, span_over_h):
    divisor, cap = (100, 60) if span_over_h <= 35 else (300, 30)
    return min(fse + 10 + fc * b * dp / (divisor * Aps), fse + cap, fpy)


def development(fps, fse, db):
    return (fps - 2 * fse / 3) * db


def stress_at(embedment, fps, fse, db, factor=1):
    """The bilinear line of the PCI Handbook."""
    lt, ld = factor * fse * db / 3, factor * development(fps, fse, db)
    if embedment <= lt:
        return fse * max(embedment, 0) / lt
    return min(fps, fse + (fps - fse) * (embedment - lt) / (ld - lt))


def by_strain(rows, b, fc, fse, bw=None, hf=None):
    """Mean stress and Mn for (area, depth) rows of 270 ksi strand on the PCI curve, with c found by halving."""
    low, high = 0.01, max(depth for _, depth in rows)
    for _ in range(60):
        c = (low + high) / 2
        strains = [fse / 28_500 + 0.003 * (depth - c) / c for _, depth in rows]
        stresses = [28_500 * e if e <= 0.0086 else 270 - 0.04 / (e - 0.007) for e in strains]
        forces = [(area * stress, depth) for (area, depth), stress in zip(rows, stresses, strict=True)]
        a = beta1(fc) * c
        concrete = b * a if bw is None or a <= hf else b * hf + bw * (a - hf)
        pull = sum(force for force, _ in forces)
        low, high = (low, c) if 0.85 * fc * concrete > pull else (c, high)
    return pull / sum(area for area, _ in rows), block_moment(forces, b, fc, bw, hf)
