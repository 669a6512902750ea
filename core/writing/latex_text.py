"""Escaping of any text, so that pdfLaTeX, XeLaTeX and LuaLaTeX all accept it."""

import re
import unicodedata

#: The commands for α to ω, in the order of Unicode. Omicron has none, and gets a Latin letter below.
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon "
    "phi chi psi omega"
)
_SYMBOLS = {
    "≤": "leq", "≥": "geq", "≠": "neq", "≈": "approx", "±": "pm", "×": "times", "÷": "div", "∞": "infty",
    "√": "surd", "∑": "Sigma", "∆": "Delta", "µ": "mu", "∂": "partial", "↑": "uparrow", "↓": "downarrow",
    "→": "rightarrow", "←": "leftarrow", "∙": "cdot", "⋅": "cdot", "★": "star",
}  # fmt: skip
#: Each character that is set in math mode, with its LaTeX.
_MATH = {
    **{chr(ord("α") + place): f"\\{name}" for place, name in enumerate(_GREEK.split())},
    **{
        letter: "\\" + unicodedata.name(letter).split()[-1].capitalize().replace("Lamda", "Lambda")
        for letter in "ΓΔΘΛΞΠΣΥΦΨΩ"
    },
    **{letter: f"\\mathrm{{{latin}}}" for letter, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)},
    **{mark: f"{{}}_{{{plain}}}" for mark, plain in zip("₀₁₂₃₄₅₆₇₈₉₊₋ₓ", "0123456789+-x", strict=True)},
    **{mark: f"{{}}^{{{plain}}}" for mark, plain in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ′", [*"0123456789+-n", r"\prime"], strict=True)},
    **{symbol: f"\\{command}" for symbol, command in _SYMBOLS.items()},
    "−": "-",
}
_ESCAPES = str.maketrans(
    {mark: f"\\{mark}" for mark in "&%$#_{}"}
    | {mark: f"${command}$" for mark, command in _MATH.items()}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        # At the start of a row these would be taken as arguments of the line break before it.
        "[": "{[}",
        "]": "{]}",
        "*": "{*}",
        "`": r"\textasciigrave{}",
    }
)
#: Letters that LaTeX's default font encoding lacks, and its T1 encoding has.
_NEEDS_T1 = re.compile("[ĄąĘęĮįǪǫŲųĐđÐðÞþŊŋ«»‹›„‚]")
#: A word that is longer than this may be broken after every eighth character.
_LONG_WORD = 14


def escaped(text: str, *, breakable: bool = True) -> str:
    """Return a text as one line of LaTeX. If `breakable`, a long word may be broken, to stay on the page."""
    words = []
    for word in unicodedata.normalize("NFC", re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)).split():
        pieces = re.findall(".{1,8}", word) if breakable and len(word) > _LONG_WORD else [word]
        words.append(r"\allowbreak{}".join(piece.translate(_ESCAPES) for piece in pieces))
    line = " ".join(words).replace("--", "-{}-")
    return _NEEDS_T1.sub(lambda letter: rf"{{\fontencoding{{T1}}\selectfont {letter[0]}}}", line)


def fallback_definitions(source: str) -> list[str]:
    """Return lines that make pdfLaTeX print a question mark, and go on, for each character that it does not know."""
    letters = sorted({letter for letter in source if ord(letter) > 0xFF and letter not in "“”‘’–—…€"})
    command = r"\csname u8:\detokenize{%s}\endcsname"
    return [rf"\expandafter\providecommand{command % letter}{{?}}" for letter in letters]
