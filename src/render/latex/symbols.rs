//! The commands for characters that TeX cannot be given as they are.

/// All are in LaTeX's kernel.
#[rustfmt::skip]
const TEXT: &[(char, &str)] = &[
    ('\\', r"\textbackslash{}"), ('~', r"\textasciitilde{}"), ('^', r"\textasciicircum{}"),
    ('<', r"\textless{}"), ('>', r"\textgreater{}"), ('|', r"\textbar{}"),
    ('`', r"\textasciigrave{}"), ('‘', r"`"), ('’', r"'"), ('“', r"``"), ('”', r"''"), ('–', r"--"),
    ('—', r"---"), ('‐', r"-"), ('‑', r"\mbox{-}"), ('‒', r"--"), ('―', r"---"), ('…', r"\dots{}"),
    ('\u{a0}', r"~"), ('\u{202f}', r"\,"), ('\u{2009}', r"\,"), ('\u{ad}', r"\-"), ('ß', r"\ss{}"),
    ('æ', r"\ae{}"), ('Æ', r"\AE{}"), ('œ', r"\oe{}"), ('Œ', r"\OE{}"), ('ø', r"\o{}"),
    ('Ø', r"\O{}"), ('ł', r"\l{}"), ('Ł', r"\L{}"), ('ı', r"\i{}"), ('¡', r"\textexclamdown{}"),
    ('¿', r"\textquestiondown{}"), ('§', r"\S{}"), ('¶', r"\P{}"), ('†', r"\dag{}"),
    ('‡', r"\ddag{}"), ('•', r"\textbullet{}"), ('©', r"\textcopyright{}"),
    ('®', r"\textregistered{}"), ('™', r"\texttrademark{}"), ('£', r"\pounds{}"),
    ('€', r"\texteuro{}"), ('¥', r"\textyen{}"), ('¢', r"\textcent{}"), ('°', r"\textdegree{}"),
    ('ð', r"\UseTextSymbol{T1}{\dh}"), ('Ð', r"\UseTextSymbol{T1}{\DH}"),
    ('þ', r"\UseTextSymbol{T1}{\th}"), ('Þ', r"\UseTextSymbol{T1}{\TH}"),
    ('đ', r"\UseTextSymbol{T1}{\dj}"), ('Đ', r"\UseTextSymbol{T1}{\DJ}"),
    ('ŋ', r"\UseTextSymbol{T1}{\ng}"), ('Ŋ', r"\UseTextSymbol{T1}{\NG}"),
    ('«', r"\UseTextSymbol{T1}{\guillemotleft}"), ('»', r"\UseTextSymbol{T1}{\guillemotright}"),
    ('‹', r"\UseTextSymbol{T1}{\guilsinglleft}"), ('›', r"\UseTextSymbol{T1}{\guilsinglright}"),
    ('„', r"\UseTextSymbol{T1}{\quotedblbase}"), ('‚', r"\UseTextSymbol{T1}{\quotesinglbase}"),
];

/// All are in the kernel or in amssymb.
#[rustfmt::skip]
const MATHS: &[(char, &str)] = &[
    ('α', r"\alpha"), ('β', r"\beta"), ('γ', r"\gamma"), ('δ', r"\delta"), ('ε', r"\varepsilon"),
    ('ζ', r"\zeta"), ('η', r"\eta"), ('θ', r"\theta"), ('ι', r"\iota"), ('κ', r"\kappa"),
    ('λ', r"\lambda"), ('μ', r"\mu"), ('ν', r"\nu"), ('ξ', r"\xi"), ('π', r"\pi"), ('ρ', r"\rho"),
    ('ς', r"\varsigma"), ('σ', r"\sigma"), ('τ', r"\tau"), ('υ', r"\upsilon"), ('φ', r"\varphi"),
    ('χ', r"\chi"), ('ψ', r"\psi"), ('ω', r"\omega"), ('ϕ', r"\phi"), ('ϵ', r"\epsilon"),
    ('µ', r"\mu"), ('Γ', r"\Gamma"), ('Δ', r"\Delta"), ('Θ', r"\Theta"), ('Λ', r"\Lambda"),
    ('Ξ', r"\Xi"), ('Π', r"\Pi"), ('Σ', r"\Sigma"), ('Υ', r"\Upsilon"), ('Φ', r"\Phi"),
    ('Ψ', r"\Psi"), ('Ω', r"\Omega"), ('ο', r"o"), ('Α', r"\mathrm{A}"), ('Β', r"\mathrm{B}"),
    ('Ε', r"\mathrm{E}"), ('Ζ', r"\mathrm{Z}"), ('Η', r"\mathrm{H}"), ('Ι', r"\mathrm{I}"),
    ('Κ', r"\mathrm{K}"), ('Μ', r"\mathrm{M}"), ('Ν', r"\mathrm{N}"), ('Ο', r"\mathrm{O}"),
    ('Ρ', r"\mathrm{P}"), ('Τ', r"\mathrm{T}"), ('Χ', r"\mathrm{X}"), ('≡', r"\equiv"),
    ('≠', r"\ne"), ('≤', r"\le"), ('≥', r"\ge"), ('≈', r"\approx"), ('≅', r"\cong"), ('∼', r"\sim"),
    ('×', r"\times"), ('·', r"\cdot"), ('⋅', r"\cdot"), ('÷', r"\div"), ('±', r"\pm"),
    ('∓', r"\mp"), ('∘', r"\circ"), ('⊕', r"\oplus"), ('⊗', r"\otimes"), ('∈', r"\in"),
    ('∉', r"\notin"), ('⊂', r"\subset"), ('⊆', r"\subseteq"), ('⊃', r"\supset"),
    ('⊇', r"\supseteq"), ('∪', r"\cup"), ('∩', r"\cap"), ('∖', r"\setminus"), ('∅', r"\emptyset"),
    ('∀', r"\forall"), ('∃', r"\exists"), ('¬', r"\neg"), ('∧', r"\wedge"), ('∨', r"\vee"),
    ('→', r"\to"), ('←', r"\gets"), ('↔', r"\leftrightarrow"), ('⇒', r"\Rightarrow"),
    ('⇐', r"\Leftarrow"), ('⇔', r"\Leftrightarrow"), ('↦', r"\mapsto"), ('∞', r"\infty"),
    ('∑', r"\sum"), ('∏', r"\prod"), ('∫', r"\int"), ('∂', r"\partial"), ('∣', r"\mid"),
    ('∤', r"\nmid"), ('⌊', r"\lfloor"), ('⌋', r"\rfloor"), ('⌈', r"\lceil"), ('⌉', r"\rceil"),
    ('⟨', r"\langle"), ('⟩', r"\rangle"), ('⋯', r"\cdots"), ('≪', r"\ll"), ('≫', r"\gg"),
    ('ℓ', r"\ell"), ('∆', r"\Delta"), ('√', r"\surd"), ('✓', r"\checkmark"), ('□', r"\square"),
    ('∎', r"\blacksquare"), ('★', r"\bigstar"), ('∴', r"\therefore"), ('∗', r"\ast"),
    ('≢', r"\not\equiv"), ('−', r"-"), ('′', r"{}'"), ('⁄', r"/"), ('ℕ', r"\mathbb{N}"),
    ('ℤ', r"\mathbb{Z}"), ('ℚ', r"\mathbb{Q}"), ('ℝ', r"\mathbb{R}"), ('ℂ', r"\mathbb{C}"),
    ('𝔽', r"\mathbb{F}"), ('⁰', r"{}^{0}"), ('¹', r"{}^{1}"), ('²', r"{}^{2}"), ('³', r"{}^{3}"),
    ('⁴', r"{}^{4}"), ('⁵', r"{}^{5}"), ('⁶', r"{}^{6}"), ('⁷', r"{}^{7}"), ('⁸', r"{}^{8}"),
    ('⁹', r"{}^{9}"), ('⁺', r"{}^{+}"), ('⁻', r"{}^{-}"), ('ⁿ', r"{}^{n}"), ('ⁱ', r"{}^{i}"),
    ('ᵏ', r"{}^{k}"), ('₀', r"{}_{0}"), ('₁', r"{}_{1}"), ('₂', r"{}_{2}"), ('₃', r"{}_{3}"),
    ('₄', r"{}_{4}"), ('₅', r"{}_{5}"), ('₆', r"{}_{6}"), ('₇', r"{}_{7}"), ('₈', r"{}_{8}"),
    ('₉', r"{}_{9}"), ('₊', r"{}_{+}"), ('₋', r"{}_{-}"), ('ₙ', r"{}_{n}"), ('ᵢ', r"{}_{i}"),
    ('ⱼ', r"{}_{j}"), ('ₖ', r"{}_{k}"), ('ₚ', r"{}_{p}"),
];

/// By combining mark.
#[rustfmt::skip]
const ACCENTS: &[(char, &str)] = &[
    ('\u{300}', r"\`"), ('\u{301}', r"\'"), ('\u{302}', r"\^"), ('\u{303}', r"\~"),
    ('\u{304}', r"\="), ('\u{306}', r"\u"), ('\u{307}', r"\."), ('\u{30a}', r"\r"),
    ('\u{30b}', r"\H"), ('\u{30c}', r"\v"), ('\u{323}', r"\d"), ('\u{326}', r"\c"),
    ('\u{327}', r"\c"), ('\u{328}', r"\UseTextAccent{T1}{\k}"),
];

pub fn text(c: char) -> Option<&'static str> {
    match c {
        // Joiners, direction marks and variation selectors have no shape of their own.
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' => Some(""),
        _ => look_up(TEXT, c),
    }
}

pub fn maths(c: char) -> Option<&'static str> {
    if c.is_ascii() { None } else { look_up(MATHS, c) }
}

pub fn accent(mark: char) -> Option<&'static str> {
    if mark == '\u{308}' { Some("\\\"") } else { look_up(ACCENTS, mark) }
}

fn look_up(table: &[(char, &'static str)], c: char) -> Option<&'static str> {
    table.iter().find(|(known, _)| *known == c).map(|(_, command)| *command)
}
