"""Seeded whole decisions, in which any feature may meet any other.

Values are short decimals from a few steps, so that ties, constant criteria and means of exactly 0 are common.
"""

import random
from itertools import combinations

from core import Settings
from core.decision import Criterion, Decision, Judgement, MissingValue, Person, Table, ValueRange, column_of
from tests.support import FORMULAS, GUARDS, HOSTILE

WORDS = {"poor": 1.0, "fair": ValueRange(2.0, 4.0), "good": ValueRange(3.0, 5.0, 4.6)}
KINDS = {
    "marks": [1.0, 2.0, 3.0, 4.0, 5.0],
    "tenths": [0.1, 0.2, 0.3, 0.4, 0.7],
    "signed": [-0.3, -0.1, 0.0, 0.1, 0.2, 0.3],
    "prices": [18_500.0, 21_990.0, 24_000.0, 27_250.5, 31_000.0],
    "flags": [0.0, 1.0],
    "words": [1.0, 3.0, 5.0],
}
POLICIES = ["drop-rows", "drop-criteria", "worst", "median"]


def random_decision(seed):
    rng = random.Random(seed)

    def sometimes(chance):
        return rng.random() < chance

    kinds = {f"k{j}": rng.choice(list(KINDS)) for j in range(rng.randint(1, 4))}
    originals, candidates = rng.randint(3, 6), rng.choice([0, 0, 1, 2])
    keys = [f"r{i}" for i in range(originals + candidates)]
    names = [f"{rng.choice(HOSTILE) if sometimes(0.1) else 'Option'} {i}" for i in range(len(keys))]
    has_ranges, has_blanks, has_groups = sometimes(0.4), sometimes(0.4), sometimes(0.2)
    weighing = rng.choice(["none", "none", "numbers", "ranges", "order", "pairs", "people", "people's pairs"])

    def cell(kind, blank_chance):
        if sometimes(blank_chance):
            return rng.choice([None, MissingValue("n/a")])
        if kind == "words" and sometimes(0.8):
            return rng.choice(list(WORDS))
        low, likely, high = sorted(rng.choices(KINDS[kind], k=3))
        if has_ranges and low < high and sometimes(0.3):
            return ValueRange(low, high, rng.choice([None, likely]))
        return rng.choice(KINDS[kind])

    def criterion(key):
        steps, stated = KINDS[kinds[key]], {}
        if sometimes(0.2):
            stated["ideal"] = tuple(sorted(rng.choices(steps, k=2)))
        if sometimes(0.15):
            stated["require"] = rng.choice([(steps[1], None), (None, steps[-2])])
        if sometimes(0.25):
            stated |= rng.choice([{"lower": steps[0]}, {"upper": steps[-1]}, {"lower": steps[0], "upper": steps[-1]}])
        if weighing == "numbers":
            stated["weight"] = float(rng.choice([0, 1, 1, 2, 3, 5]))
        elif weighing == "ranges":
            stated["weight_range"] = spread = ValueRange(float(rng.randint(0, 2)), float(rng.randint(3, 6)))
            stated["weight"] = (spread.low + spread.high) / 2
        elif weighing == "order":
            stated["place"] = rng.randint(1, len(kinds))
        direction = rng.choice(["benefit", "cost", None] if steps[0] > 0 else ["benefit", "benefit", "cost"])
        words, group = WORDS if kinds[key] == "words" else {}, rng.choice("AB") if has_groups else ""
        return Criterion(key, f"Criterion {key[1:]}", direction, words=words, group=group, **stated)

    def judgements():
        pairs = [pair for pair in combinations(kinds, 2) if pair[0] == "k0" or sometimes(0.8)]
        return tuple(Judgement(*rng.sample(pair, 2), rng.choice([1.0, 2.0, 3.0, 7.0, 1 / 5])) for pair in pairs)

    criteria = tuple(map(criterion, kinds))
    count = rng.randint(2, 4) if weighing.startswith("people") or sometimes(0.4) else 0
    scored = [key for key in kinds if count and sometimes(0.6)]
    is_jury, people = sometimes(0.4), []
    for number in range(count):
        rows = [i for i in range(len(keys)) if not is_jury or i % count == number or sometimes(0.5)]
        columns = {key: column_of([cell(kinds[key], 0.1 if number else 0) for _ in rows]) for key in scored}
        gives_weights = number == 0 or sometimes(0.7)
        people.append(
            Person(
                f"Person {number}",
                rng.choice([1.0, 1.0, 0.1, 0.2, 0.3, 2.0] + [0.0] * (number > 1)),
                Table(tuple(keys[i] for i in rows), tuple(names[i] for i in rows), columns),
                {key: float(rng.randint(1, 9)) for key in kinds} if weighing == "people" and gives_weights else {},
                judgements() if weighing == "people's pairs" and gives_weights else (),
                {keys[0]: rng.choice(HOSTILE)} if sometimes(0.2) else {},
            )
        )

    def table(part):
        columns = {
            key: column_of([cell(kind, 0.12 * has_blanks) for _ in keys[part]])
            for key, kind in kinds.items()
            if key not in scored
        }
        off = tuple(key for key in keys[part] if sometimes(0.12))
        blanks = rng.choice(POLICIES) if has_blanks or is_jury else None
        return Table(tuple(keys[part]), tuple(names[part]), columns, off, blanks=blanks)

    guard = rng.choice(GUARDS)
    weightings = ["entropy", "equal", "entropy-minmax"] + ["critic"] * (guard != "limit")
    is_stated = weighing != "none" and not (weighing.endswith("pairs") and len(kinds) == 1)
    settings = Settings(
        guard=guard,
        level=rng.choice([2, 3, 8, 20]),
        weights=rng.choice(["given", None]) if is_stated and sometimes(0.9) else rng.choice([None, *weightings]),
        blend=rng.choice([0, 0.3, 1]) if is_stated and sometimes(0.25) else None,
        **rng.choice(FORMULAS),
    )
    return Decision(
        criteria,
        table(slice(originals)),
        table(slice(originals, None)),
        settings,
        title=rng.choice(HOSTILE),
        weighing={"order": "order", "pairs": "pairs", "people's pairs": "pairs"}.get(weighing, "numbers"),
        judgements=judgements() if weighing == "pairs" else (),
        group_weights={"A": 1.0, "B": 3.0} if has_groups and sometimes(0.7) else {},
        people=tuple(people),
        even_judges=bool(people) and sometimes(0.4),
    )
