"""The usual scales of words. They are only ever proposed: the numbers are the user's to accept."""

from collections.abc import Iterable

from ..vocabulary import label_key

#: From the lowest step to the highest. Words for the same step are joined by a bar.
_SCALES = (
    "no|false,yes|true",
    "x|✗|✘|✕|✖|×|❌,✓|✔|☑|✅",
    "low,medium|mid|moderate|average|med|middle,high",
    "poor|bad,fair|average|medium|ok|moderate,good",
    "small,medium,large",
    "weak,medium|moderate,strong",
    "very low|vl,low|l,medium|mid|moderate|average|med|middle|m,high|h,very high|vh",
    "very poor|very bad|vp,poor|bad|p,fair|average|medium|moderate|f|m,good|g,very good|vg",
    "poor|bad,fair|average|satisfactory,good,very good,excellent",
    "very poor|very bad,poor|bad,fair|average|medium|moderate,good,excellent",
    "low|poor,below average,average,good|above average,excellent",
    "very poor|very bad,poor|bad,fair|average|medium|moderate,good,very good,excellent",
    "very low|vl,low|l,medium low|ml,medium|m,medium high|mh,high|h,very high|vh",
    "very poor|vp,poor|p,medium poor|mp,fair|medium|f|m,medium good|mg,good|g,very good|vg",
    "strongly disagree,disagree,neutral,agree,strongly agree",
    "sangat rendah,rendah,sedang|cukup,tinggi,sangat tinggi",
    "sangat buruk|sangat kurang,buruk|kurang|kurang baik,cukup|sedang|cukup baik,baik,sangat baik",
    "muy bajo|muito baixo,bajo|baixo,medio,alto,muy alto|muito alto",
    "sehr niedrig,niedrig|gering,mittel,hoch,sehr hoch",
    "很差,差|较差,中|一般,良|好|较好,优|很好",
    "低,中,高",
)
#: Each scale as the number of each word. No and a cross are 0, and every other scale starts at 1.
_STEPS = [
    {
        word: float(step)
        for step, words in enumerate(scale.split(","), 0 if number < 2 else 1)
        for word in words.split("|")
    }
    for number, scale in enumerate(_SCALES)
]
#: Every word of the scales other than yes and no, as `label_key` gives it.
GRADES = frozenset(word for steps in _STEPS[1:] for word in steps)


def usual_scale(words: Iterable[str]) -> dict[str, float]:
    """Return numbers for these words, lowest first, from the first usual scale that has them all, if any has."""
    keys = {word: label_key(word.replace("-", " ")) for word in words}
    steps = next((steps for steps in _STEPS if len(keys) > 1 and steps.keys() >= set(keys.values())), None)
    return {word: steps[keys[word]] for word in sorted(keys, key=lambda word: steps[keys[word]])} if steps else {}
