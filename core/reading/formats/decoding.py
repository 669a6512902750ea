"""Decodes a file's bytes, and guesses its code page if it is not Unicode."""

import codecs
import re

from ...model import quoted
from ..options import FileNotes, ReadError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = bytes([*range(0x09), *range(0x0E, 0x1B)])
#: How much of a file, and how many of its words beyond ASCII, are looked at to guess its encoding.
_SAMPLE_BYTES = 2_000_000
_SAMPLE_WORDS = 500
ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western European (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1257": "Baltic (Windows-1257)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "gb18030": "Simplified Chinese (GBK)",
    "big5": "Traditional Chinese (Big5)",
    "cp932": "Japanese (Shift JIS)",
    "cp949": "Korean (Windows-949)",
    "mac_roman": "Western European (Mac)",
}
#: Korean tables seldom have these, and other code pages read as Korean are full of them.
_HANJA = re.compile(r"[\u4e00-\u9fff]")
_NOT_LATIN = ["cp1251", "cp1253", "cp1255", "cp1256", "gb18030", "big5", "cp932", "cp949"]
#: The letters beyond ASCII of each language that a Latin code page serves.
_ALPHABETS = {
    "cp1252": ("àâæçéèêëîïôœùûüÿ", "áàâãçéêíóôõúüºª", "áéíñóúüºª", "äöüßé", "åäöæøéü", "àèéìíòóùúïçü"),
    "cp1250": ("áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1254": ("çğıİöşüâîû",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
}
#: Bytes that are a common letter in that code page, and a rare one or a symbol in Windows-1252. The first match wins.
_SIGNS = {
    "cp1254": rb"[\xd0\xdd\xde\xf0\xfd\xfe]",
    "cp1250": rb"[\x8d\x8f\x9d\x9f\xb3\xb9\xbf][a-z]|[a-z]{2}[\xb3\xb9\xbf]|[\xa3\xaf][a-z\xf3]|\x8c[clmnprw]",
    "cp1252": b"",
    "mac_roman": b"",
}
#: Letters of Mac Roman, in places where what Windows has for the same bytes does not occur.
_MAC_SIGNS = re.compile(
    rb"""
    [A-Za-z][\x87-\x90][a-z] | [a-z][\x88\x8e]        # an accent, and not a symbol or a capital inside a word
    | (?i:[b-df-hj-npqstvwz])[\x9a\x9f][b-df-hj-np-tvxz\xa7]  # an umlaut between consonants, and not a Slavic consonant
    | [aeiou]\x96[ao]s?\b | i\x97n\b | [a-z][cfgmr]\x92a\b  # a Spanish ending, and not a dash or an apostrophe
    """,
    re.VERBOSE,
)


def label_of(encoding: str) -> str:
    return ENCODINGS.get(encoding.removesuffix("-sig"), encoding)


def decode(data: bytes, encoding: str | None, notes: FileNotes) -> str:
    """Return a file's text. A byte-order mark outranks `encoding`, and a code page that is guessed gets a notice."""
    certain = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), encoding) or _unicode_form(data)
    notes.encoding = name = certain or _code_page(data)
    try:
        text = data.decode(name)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise ReadError(f"Line {line:,} is not valid {label_of(name)} text.", "encoding") from None
    except (LookupError, ValueError):
        raise ReadError(f"There is no encoding named {quoted(name)}. Try utf-8, cp1252 or gbk.", "encoding") from None
    text = text.rstrip("\0\x1a")
    # Searching the bytes is much faster than searching the text.
    suspect = not name.startswith("utf-8") or any(byte in data for byte in _CONTROLS)
    if suspect and (control := re.search(r"[\x00-\x08\x0e-\x1a\ud800-\udfff]", text)):
        line = text.count("\n", 0, control.start()) + 1
        raise ReadError(
            f"The file is neither text nor a workbook: line {line:,} has a control character. "
            "Save the table as CSV, xlsx, xls or ods."
        )
    if not certain and (sample := re.search(r"\w{0,12}[^\x00-\x7f]+\w{0,12}", text[:1_000_000])):
        notes.note(
            f"The file is not UTF-8, and is read as {label_of(name)}. "
            f"Check that {quoted(sample[0][:30])} is spelled right.",
            "encoding",
        )
    return text


def _unicode_form(data: bytes) -> str | None:
    """Return the form of Unicode of a file without a byte-order mark, or None if it has a code page."""
    # In UTF-16, every other byte of a digit or a Latin letter is zero.
    start = data[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    if data.isascii() or _decodes(data, "utf-8"):
        return "utf-8"
    # Other code pages seldom form UTF-8 by chance, so this is UTF-8 with a few stray bytes, which get an error.
    text = data[:_SAMPLE_BYTES].decode(errors="replace")
    strays = text.count("\ufffd")
    return "utf-8" if len(re.findall(r"[^\x00-\x7f]", text)) - strays > 2 * strays else None


def _code_page(data: bytes) -> str:
    """Return the likeliest code page. Tables have too little prose for a general detector alone."""
    words = dict.fromkeys(re.findall(rb"[\x40-\xff]+", data[:_SAMPLE_BYTES]))
    sample = b" ".join([word for word in words if not word.isascii()][:_SAMPLE_WORDS])
    if name := _code_page_of_other_script(sample, data):
        return name
    if _is_mac_roman(sample):
        return "mac_roman"
    if name := next((name for name in _ALPHABETS if _fits_its_languages(sample, data, name)), None):
        return name
    return next(name for name, sign in _SIGNS.items() if re.search(sign, sample) and _decodes(data, name))


def _code_page_of_other_script(sample: bytes, data: bytes) -> str | None:
    """Return the code page if the words of the sample are not in the Latin script, and None if they may be."""
    # Accented Latin letters stand alone or in twos, among ASCII ones.
    runs = [len(run) for run in re.findall(rb"[\x80-\xff]+", sample)]
    if sum(run for run in runs if run > 2) <= sum(runs) / 3 and re.search(rb"[A-Za-z]", sample):
        return None
    if _is_hebrew(sample) and _decodes(data, "cp1255"):
        return "cp1255"
    if _is_korean(sample, data):
        return "cp949"
    pairs = re.findall(rb"[\x81-\xfe].", sample)
    common_chinese = sum(0xB0 <= first <= 0xD7 and 0xA1 <= second < 0xE0 for first, second in pairs)
    if _decodes(data, "gbk") and common_chinese > len(pairs) / 3:
        return "gb18030"
    if max(runs, default=0) > 1:
        # It is slow to import, and few files need it.
        from charset_normalizer import from_bytes

        for match in from_bytes(sample, cp_isolation=_NOT_LATIN, threshold=0.5):
            if _decodes(data, match.encoding) and (match.encoding != "cp949" or not _HANJA.search(str(match))):
                return match.encoding
    return None


def _is_hebrew(sample: bytes) -> bool:
    """Tell Hebrew from the Cyrillic and Greek on the same bytes: it has no capitals, and five final letters."""
    text = sample.decode("cp1255", errors="replace")
    words = re.findall(r"[א-ת]{2,}", text)
    if len("".join(words)) < 3 or re.search(r"[^\x00-\x7fא-ת₪€°–’“”\xa0]|[ךםןףץ][א-ת]|[a-z][א-ת]", text):
        return False
    # Only abbreviations and loanwords end in the ordinary form of such a letter.
    well_ended = sum(word[-1] in "כמנפצ" for word in words) <= len(words) / 4
    # These make up over a quarter of Hebrew, and their bytes about a twentieth of Russian.
    return well_ended and len(re.findall("[ירשתן]", text)) > len("".join(words)) / 8


def _is_korean(sample: bytes, data: bytes) -> bool:
    """Tell Korean from Chinese, half of whose common characters lie on the same bytes."""
    letters = re.sub(r"[\x00-\x7f€]", "", sample.decode("euc_kr", errors="replace"))
    if not re.fullmatch(r"[가-힣]{2,}", letters) or not _decodes(data, "cp949"):
        return False
    # Most Korean syllables end in a vowel or in one of six consonants, and by chance only half would.
    usual = sum((ord(letter) - 0xAC00) % 28 in (0, 1, 4, 8, 16, 17, 21) for letter in letters)
    has_spaces = re.search(rb"[\xa1-\xfe]{4} [\xb0-\xc8]", data[:_SAMPLE_BYTES])
    return bool(has_spaces) or len(letters) > 15 or (len(letters) > 3 and usual > 0.9 * len(letters))


def _is_mac_roman(sample: bytes) -> bool:
    western = "".join(_ALPHABETS["cp1252"])
    return bool(_MAC_SIGNS.search(sample)) and _are_in(_special_letters(sample, "mac_roman"), western)


def _fits_its_languages(sample: bytes, data: bytes, encoding: str) -> bool:
    """Return whether the sample has several special letters, all of one language (or two western ones)."""
    if not _decodes(data, encoding):
        return False
    letters, alphabets = _special_letters(sample, encoding), _ALPHABETS[encoding]
    if encoding != "cp1252":
        return len(letters) > 2 and any(_are_in(letters, alphabet) for alphabet in alphabets)
    # Names from two western languages can fit an eastern one by chance. Hungarian ő and Czech ř give themselves away.
    if re.search(r"õ(?!e)|ø[íáìi]|ì\w{2}|èí|íè", sample.decode(encoding)):
        return False
    return len(letters) > 1 and any(_are_in(letters, one + other) for one in alphabets for other in alphabets)


def _special_letters(sample: bytes, encoding: str) -> set[str]:
    """Return the characters beyond ASCII that are part of a word, other than common punctuation."""
    text = re.sub(r"[€°µ’‘“”„–—…®™§\xa0]", " ", sample.decode(encoding))
    return set(re.findall(r"(?<=\w)[^\x00-\x7f]|[^\x00-\x7f](?=\w)", text))


def _are_in(letters: set[str], alphabet: str) -> bool:
    return letters <= set(alphabet + alphabet.upper())


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
