"""The step that tells which writing system a value is in."""

import unicodedata
from collections import Counter
from typing import Annotated

from crosswalker.errors import suggestion
from crosswalker.steps.registry import Example, ValueStep, step

# ISO 15924 codes, by the first word of a letter's name in Unicode.
_SCRIPTS = {
    "ARABIC": "Arab", "ARMENIAN": "Armn", "AVESTAN": "Avst", "BENGALI": "Beng",
    "CANADIAN": "Cans", "CHEROKEE": "Cher", "CJK": "Hani", "COPTIC": "Copt",
    "CUNEIFORM": "Xsux", "CYRILLIC": "Cyrl", "DEVANAGARI": "Deva", "EGYPTIAN": "Egyp",
    "ETHIOPIC": "Ethi", "GEORGIAN": "Geor", "GREEK": "Grek", "GUJARATI": "Gujr",
    "GURMUKHI": "Guru", "HANGUL": "Hang", "HEBREW": "Hebr", "HIRAGANA": "Hira",
    "KANNADA": "Knda", "KATAKANA": "Kana", "KHMER": "Khmr", "LAO": "Laoo", "LATIN": "Latn",
    "MALAYALAM": "Mlym", "MANDAIC": "Mand", "MONGOLIAN": "Mong", "MYANMAR": "Mymr",
    "NKO": "Nkoo", "ORIYA": "Orya", "PHOENICIAN": "Phnx", "RUNIC": "Runr", "SAMARITAN": "Samr",
    "SINHALA": "Sinh", "SYRIAC": "Syrc", "TAMIL": "Taml", "TELUGU": "Telu", "THAANA": "Thaa",
    "THAI": "Thai", "TIBETAN": "Tibt", "TIFINAGH": "Tfng", "YI": "Yiii",
}  # fmt: skip
_UNDETERMINED = "Zyyy"


def _script_of(text: str) -> str:
    if text.isascii():
        return "Latn" if text.lower() != text.upper() else _UNDETERMINED
    letters: Counter[str] = Counter()
    for character, count in Counter(unicodedata.normalize("NFKD", text)).items():
        script = _SCRIPTS.get(unicodedata.name(character, "").partition(" ")[0])
        if script and character.isalpha():
            letters[script] += count
    return letters.most_common(1)[0][0] if letters else _UNDETERMINED


@step(
    Example("by_script", ["Cairo", "القاهرة"], [{"Latn": ["Cairo"]}, {"Arab": ["القاهرة"]}]),
    Example("by_script: {keys: {Latn: en, Zyyy: none}}", ["1923"], [{"none": ["1923"]}]),
    costly=True,
)
def by_script(
    keys: Annotated[
        dict[str, str] | None, "Keys to use in place of the codes, such as {Arab: ar-Arab}."
    ] = None,
) -> ValueStep:
    """Key each value by the ISO 15924 code of the script that most of its letters are in, or by
    `Zyyy` if it has none. Follow it with `merge` to gather the values under their keys."""
    renamed = {str(code): key for code, key in (keys or {}).items()}
    codes = [*_SCRIPTS.values(), _UNDETERMINED]
    for code in renamed:
        if code not in codes:
            raise ValueError(f"`{code}` is not a script that can be told{suggestion(code, codes)}")
    return lambda value: {renamed.get(script := _script_of(value), script): [value]}
