"""From bytes to text."""

import codecs
import re

from ...model import quoted
from ..options import ReadError, Survey

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = bytes([*range(0x09), *range(0x0E, 0x1B)])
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
_NOT_LATIN = list(ENCODINGS)[6:-1]
#: The letters beyond ASCII of each language that a Latin code page serves.
_ALPHABETS = {
    "cp1252": ("àâæçéèêëîïôœùûüÿ", "áàâãçéêíóôõúüºª", "áéíñóúüºª", "äöüßé", "åäöæøéü", "àèéìíòóùúïçü"),
    "cp1250": ("áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1254": ("çğıİöşüâîû",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
}


def label_of(encoding: str) -> str:
    return ENCODINGS.get(encoding.removesuffix("-sig"), encoding)


def decode(data: bytes, encoding: str | None, survey: Survey) -> str:
    """A byte-order mark outranks `encoding`. A code page can only be guessed, so it gets a notice."""
    certain = next((name for mark, name in _MARKS if data.startswith(mark)), encoding) or _unicode_form(data)
    survey.encoding = name = certain or _code_page(data)
    try:
        text = data.decode(name)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise ReadError(f"Line {line:,} is not valid {label_of(name)} text.", "encoding") from None
    except (LookupError, ValueError):
        raise ReadError(f"There is no encoding named {quoted(name)}. Try utf-8, cp1252 or gbk.", "encoding") from None
    text = text.rstrip("\0\x1a")
    clean = name.startswith("utf-8") and len(data.translate(None, _CONTROLS)) == len(data)
    if control := not clean and re.search(r"[\x00-\x08\x0e-\x1a\ud800-\udfff]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise ReadError(
            f"The file is neither text nor a workbook: line {line:,} has a control character. "
            "Save the table as CSV, xlsx, xls or ods."
        )
    if not certain and (sample := re.search(r"\w{0,12}[^\x00-\x7f]+\w{0,12}", text[:1_000_000])):
        survey.note(
            f"The file is not UTF-8, and is read as {label_of(name)}. "
            f"Check that {quoted(sample[0][:30])} is spelled right.",
            "encoding",
        )
    return text


def _unicode_form(data: bytes) -> str | None:
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    if _decodes(data, "utf-8"):
        return "utf-8"
    # Other code pages seldom form UTF-8 by chance, so this is UTF-8 with a few stray bytes, which get an error.
    text = data[:2_000_000].decode(errors="replace")
    strays = text.count("\ufffd")
    return "utf-8" if len(re.findall(r"[^\x00-\x7f]", text)) - strays > 2 * strays else None


def _code_page(data: bytes) -> str:
    """Tables have too little prose for a detector alone, so the commonest cases are settled first."""
    words = list(dict.fromkeys(re.findall(rb"[\x40-\xff]+", data[:2_000_000])))
    sample = b" ".join([word for word in words if not word.isascii()][:500])
    runs = re.findall(rb"[\x80-\xff]+", sample)
    high = sum(map(len, runs))
    if sum(len(run) for run in runs if len(run) > 2) > high / 3 or not re.search(rb"[A-Za-z]", sample):
        pairs = re.findall(rb"[\x81-\xfe].", sample)
        common = sum(0xB0 <= pair[0] <= 0xD7 and 0xA1 <= pair[1] < 0xE0 for pair in pairs)
        if _is_korean(sample, data):
            return "cp949"
        if _decodes(data, "gbk") and common > len(pairs) / 3:
            return "gb18030"
        if max(map(len, runs), default=0) > 1:
            from charset_normalizer import from_bytes

            for match in from_bytes(sample, cp_isolation=_NOT_LATIN, threshold=0.5):
                if _decodes(data, match.encoding) and (match.encoding != "cp949" or not _HANJA.search(str(match))):
                    return match.encoding
    if fitting := next((name for name in _ALPHABETS if _fits_its_languages(sample, data, name)), None):
        return fitting
    # Each of these bytes is a common letter in that code page, and a rare one or a symbol in Windows-1252.
    telltales = {
        "cp1254": rb"[\xd0\xdd\xde\xf0\xfd\xfe]",
        "cp1250": rb"[\x8d\x8f\x9d\x9f\xb3\xb9\xbf][a-z]|[a-z]{2}[\xb3\xb9\xbf]|[\xa3\xaf][a-z\xf3]|\x8c[clmnprw]",
        "cp1252": b"",
        "mac_roman": b"",
    }
    return next(name for name, sign in telltales.items() if re.search(sign, sample) and _decodes(data, name))


def _is_korean(sample: bytes, data: bytes) -> bool:
    """Hangul lies on the same bytes as half of the common Chinese characters."""
    letters = re.sub(r"[\x00-\x7f€]", "", sample.decode("euc_kr", errors="replace"))
    if not re.fullmatch(r"[가-힣]{2,}", letters) or not _decodes(data, "cp949"):
        return False
    # Most Korean syllables end in a vowel or in one of six consonants, and by chance only half would.
    usual = sum((ord(letter) - 0xAC00) % 28 in (0, 1, 4, 8, 16, 17, 21) for letter in letters)
    spaced = re.search(rb"[\xa1-\xfe]{4} [\xb0-\xc8]", data[:2_000_000])
    return bool(spaced) or len(letters) > 15 or (len(letters) > 3 and usual > 0.9 * len(letters))


def _fits_its_languages(sample: bytes, data: bytes, encoding: str) -> bool:
    if not _decodes(data, encoding):
        return False
    text = re.sub(r"[€°µ’‘“”„–—…®™§\xa0]", " ", sample.decode(encoding))
    letters = set(re.findall(r"(?<=\w)[^\x00-\x7f]|[^\x00-\x7f](?=\w)", text))
    alphabets = _ALPHABETS[encoding]
    if encoding != "cp1252":
        return len(letters) > 2 and any(letters <= set(one + one.upper()) for one in alphabets)
    # Names from two western languages can fit an eastern one by chance. Hungarian ő and Czech ř give themselves away.
    foreign = re.search(r"õ(?!e)|ø[íáìi]|ì\w{2}|èí|íè", text)
    mixed = (one + other for one in alphabets for other in alphabets)
    return len(letters) > 1 and not foreign and any(letters <= set(both + both.upper()) for both in mixed)


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
