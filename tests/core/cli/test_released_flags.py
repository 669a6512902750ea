"""Every flag of the first release stays. No abbreviation is taken, so a new flag cannot break a script."""

import re

import pytest

from core.cli import main

METHOD = "exponent format guard method preference scale theta threshold variant weights"
MATRIX = (
    f"{METHOD} add add-sheet benefit bounds cells cost decimal encoding header ignore keep level missing names "
    "no-header remove separator sheet transpose words"
)
RELEASED = {
    "rank": f"{MATRIX} decimal-comma output",
    "stress": f"{MATRIX} draws newcomers pair risk seed spoiler-out target value-noise weight-noise widen",
    "simulate": f"{METHOD} added alternatives criteria data levels paper replicates seed workers",
    "dashboard": "address port",
}


@pytest.mark.parametrize("command", RELEASED)
def test_released_flags_remain(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert set(RELEASED[command].split()) <= set(re.findall(r"--([a-z-]+)", capsys.readouterr().out))


@pytest.mark.parametrize("arguments", ["rank x.csv --ben a", "stress x.csv --dra 5", "simulate --repl 3"])
def test_no_abbreviation_is_taken(arguments, capsys):
    assert main(arguments.split()) == 2
    assert "Unrecognized arguments" in capsys.readouterr().err
