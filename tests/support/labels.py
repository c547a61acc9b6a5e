"""Labels for each of the checker's fields, separated by bars. Those under None name nothing that it reads."""

LABELS = {
    "Aps": (
        "Aps|A_ps|Aps (in²)|Aps, in2|Aps [mm^2]|Aₚₛ|A ps|Area of prestressing steel|Total strand area|"
        "Strand area|Prestressing steel area, Aps|Area of prestressed reinforcement|"
        "Total area of strands (Aps)|Aps = n × Astrand|Tendon area|P/S steel area|PT area|Aps total|"
        "Aps,total|Area of PT steel|Prestress area|Aps_in2|A.ps|Area of prestressing strands|"
        "Area of tendons|Total prestressing area|APS|Aps provided|Steel area (prestressed)|"
        "Area of pre-stressing steel|Area, prestressing steel"
    ),
    "strand_area": (
        "Area of one strand|Area per strand|Area/strand|Strand area (each)|Aps per strand|"
        "Aps (one strand)|Astrand|A_strand|Single strand area|Ap1|Area of each strand|"
        "Area of a single strand|Aps/strand|Area of 1 strand|A per strand|Area of a strand|"
        "Nominal area of one strand|Aps,1"
    ),
    "count": (
        "No. of strands|# of strands|# strands|Number of strands|Strand count|n|N strands|Qty|"
        "No. strands|Nº strands|NumStrands|n_strands|Total strands|Strands|Total number of strands, N|"
        'Strand quantity|Nstr|Number of prestressing strands|n (strands)|No. of 1/2" strands|'
        "Number of 0.6 in strands"
    ),
    "dp": (
        "dp|d_p|dp (in)|d,p|Depth to strands|Strand depth|Effective depth of strand|"
        "Depth to centroid of prestressing steel|"
        "Distance from extreme compression fiber to centroid of prestressed reinforcement|"
        "Effective depth, dp|Tendon depth|Depth to CGS|Depth to PT|Depth to tendon c.g.|d to strands|"
        "Depth of prestress|Depth to strand centroid from top|dps|Top fibre to strand centroid|"
        "Effective depth to prestressing steel|d p"
    ),
    "b": (
        "b|b (in)|B|Width|Beam width|Width, b|Width of compression face|Compression face width|"
        "Section width|Effective width|Breadth|Member width (b)|b = width of compression face|"
        "Width of section|Plank width|Compression width|Width b|Width of compression zone|"
        "Rectangular beam width"
    ),
    "bf": (
        "bf|Flange width|Effective flange width|b_eff|Top flange width|Compression flange width|"
        "B,flange|beff|Width of flange|Flange width, b|Deck width|Effective slab width, be"
    ),
    "bw": ("bw|b_w|B,web|Web width|Stem width|Web thickness|Total web width|Width of web|tw|Width of stems"),
    "hf": ("hf|tf|t,flange|Flange thickness|Flange depth|h_f|Top flange thickness|Thickness of flange|Flange thk."),
    "h": (
        "h|H, total|Overall depth|Total depth|Section height|Member depth|Beam depth|Height|"
        "Slab thickness|Overall height, h|Depth, h|Depth of section|Overall thickness|"
        "Total section depth"
    ),
    "fc": (
        "f'c|f′c|F'c =|fc|fc'|f’c (psi)|f'c, ksi|Concrete strength|Concrete compressive strength|"
        "Specified compressive strength of concrete|28-day strength|f'c (28 day)|f_c|fc_prime|fprimec|"
        "Concrete f'c|f`c|Compressive strength, f'c|Conc. strength|Concrete strength at 28 days|fck|"
        "Cylinder strength|f 'c|f'_c|Concrete strength (final)|fcp|f'c at service|fc28"
    ),
    "fpu": (
        "fpu|f_pu|Fpu|Ultimate strength of strand|Strand tensile strength|"
        "Tensile strength of prestressing steel|Strand grade|Specified tensile strength|"
        "Ultimate tensile strength|GUTS|Strand strength|Ultimate stress, fpu|Strand ultimate|UTS|"
        "Breaking strength|Minimum tensile strength, fpu|Strand ultimate strength|"
        "Ultimate strand stress fpu|Strand fpu"
    ),
    "fpy": (
        "fpy|Strand yield|Yield strength of strand|Yield stress of prestressing steel|fpy = 0.9 fpu|"
        "Yield strength, fpy|fpy (0.9fpu)|Strand yield strength (low-lax)"
    ),
    "fpy_ratio": ("fpy/fpu|fpy / fpu|Ratio fpy/fpu|Yield ratio|f_py/f_pu|fpy_fpu"),
    "fse": (
        "fse|fpe|Effective prestress|Effective stress after losses|Stress after all losses|"
        "Effective prestress after losses, fse|Final stress|Effective strand stress|"
        "Prestress after losses|fse (after losses)|f_se|Effective stress in prestressing steel|"
        "fse = 0.75 fpu - losses|Effective prestress (after 20% losses)|Assumed effective prestress"
    ),
    "fps": (
        "fps|f_ps|fps (ksi)|Stress in strand at nominal strength|Strand stress at ultimate|"
        "Stress in prestressing steel at nominal flexural strength|fps (ACI 318 Eq. 20.3.2.3.1)|"
        "fps = fpu[1 - γp/β1 (ρp fpu/f'c)]|Ultimate strand stress, fps|Strand stress, fps|fps_ACI|"
        "Tendon stress at nominal|fps, Eq. (18-3)|Strand stress at Mn|Stress at nominal strength|"
        "Design stress fps|fps (bonded)|Calculated fps|Strand stress at nominal moment|"
        "fps (ACI 318-19 §20.3.2.3.1)|Steel stress at ultimate|fps used|"
        "Average stress in prestressing steel, fps"
    ),
    "Mn": (
        "Mn|M_n|Mn (kip-ft)|Mn, k-in|Mn (kN·m)|Nominal moment|Nominal moment capacity|"
        "Nominal flexural strength|Nominal strength, Mn|Mn = Aps fps (dp - a/2)|Moment capacity|"
        "Mn (ft-k)|Mn in kip-ft|Mn_kipft|Nominal moment strength Mn [kNm]|Flexural capacity|"
        "Mn provided|Mn+|+Mn|Nominal flexural resistance|Mn (k')|Total Mn|Mn(x)|Nominal capacity"
    ),
    "phiMn": (
        "φMn|ϕMn|ΦMn|phi Mn|phiMn|phi*Mn|φ·Mn|φ Mn (kip-ft)|ØMn|fMn|Design moment strength|"
        "Design strength, φMn|Factored resistance, Mr|0.9Mn|Design flexural strength|PhiMn|phi_Mn|"
        "Design moment capacity|φMn = 0.9 × Mn|Factored moment resistance|?Mn|φ x Mn|Phi-Mn|φ(Mn)|"
        "Design capacity|Factored flexural resistance|PHI MN|φ M_n"
    ),
    "lt": (
        "lt|Lt|ℓt|l_t|Transfer length|Transfer length, lt (in)|Transmission length|Ltr|"
        "lt = fse db / 3|Transfer length (fse/3)db|Strand transfer length|L transfer"
    ),
    "ld": (
        "ld|Ld|ℓd|Development length|Dev. length|Development length (debonded)|2ld|2 x ld|"
        "ld = (fps - 2/3 fse) db|Required development length|ld, debonded strand|"
        "Strand development length, Ld (ft)|Development length required|Minimum development length|"
        "ld (2× for debonded)|Ldev"
    ),
    "db": (
        "db|d_b|Strand diameter|Dia.|Diameter|Strand size|Nominal diameter of strand|Strand dia (in)|"
        "Strand Ø|Ø strand|Nominal strand diameter, db"
    ),
    "As": (
        "As|A_s|As (in^2)|Mild steel area|Area of nonprestressed tension reinforcement|Rebar area|"
        "Area of mild steel, As|Tension steel area|Non-prestressed steel|Area of tension bars|"
        "Mild reinforcement|As provided|Bonded reinforcement area, As|Additional rebar area|"
        "Tension rebar As"
    ),
    "Asc": (
        "A's|As'|A′s|Asc|Compression steel area|Area of compression reinforcement|"
        "Compression bars, A's|As_prime|Top steel area"
    ),
    "ds": (
        "ds|Depth to mild steel|Depth to rebar|Bar depth|Depth to tension bars, d|"
        "Effective depth of mild steel|Depth of non-prestressed steel"
    ),
    "dsc": ("d'|d′|dsc|Depth to compression steel|d' (in)|Cover to compression steel, d'|Depth to compression bars"),
    "fy": ("fy|Fy = |Rebar yield|Yield strength of mild steel|Bar yield strength|Steel yield strength"),
    "x": (
        "x|x (ft)|Distance from end|Distance from member end|Location|Section location|Station|"
        "Distance from end of member, x|Section at|Check section|Dist. from end|x from end|"
        "Section considered, x|Location of section from end|Distance to section|Critical section|"
        "Position along member|Distance from beam end to critical section|Section checked at"
    ),
    "debond": (
        "Debond length|Debonded length|Length of debonding|Shielded length|Sheathing length|"
        "Unbonded length|Debonding length from end|Ldb|Debond length, Ld|Blanketed length|"
        "Length debonded|Debond distance|L_debond"
    ),
    "debonded_count": (
        "Number of debonded strands|No. debonded|Debonded strands|# debonded|n debonded|"
        "Strands debonded|Number of shielded strands|n_deb|No. of strands debonded"
    ),
    "bonded_count": ("Number of bonded strands|Fully bonded strands|No. fully bonded|Bonded strands"),
    "span": ("Span|L|Span length|Clear span, ln|Span (ft)|Span L"),
    "gamma_p": ("γp|gamma_p|gamma p|Gamma-p|γ_p|Factor for type of strand, γp|gp"),
    "beta1": ("β1|Beta1|beta 1|β₁|beta_1|Stress block factor β1"),
    "phi": ("φ|phi|Strength reduction factor|Resistance factor, φ|φ (flexure)"),
    None: (
        "Mu|Factored moment|Factored moment, Mu|Mcr|1.2Mcr|Mn/Mu|Mu/φMn|Mn required|0.5fpu|0.85*F'c =|"
        "Aps*fps|T = Aps fps|fps - fse|Depth of stress block, a|Neutral axis depth|"
        "Neutral axis depth, c|Bearing width|Tributary width|As,min|Stirrup spacing|fps limit|Ec|ρp|"
        "ωp|Modular ratio, n|Ultimate moment|Design moment|Service moment|Cracking moment|"
        "Shear strength|Nominal shear strength|Bar diameter|Development length of bar|Gross area|"
        "Area of concrete|Modulus of rupture|Concrete tensile strength|Bottom flange width|"
        "Job No.|Sheet no.|Available development length|fps/fpu|φVn|"
        "Ultimate moment, Mu|Strand force|Concrete density|Compression block depth|Aps required|"
        "Building height|Lever arm|Moment arm|d - a/2|Strand modulus|fpy limit|Mn1|Flange moment, Mnf|"
        "Number of spans|Load factor|Distance between supports"
    ),
}
