"""Finding the ways in which a file can be read.

    cells → blocks of numbers → a plan for each block, both ways round → evidence → the readings, best first

`readings.py` runs these steps. A call that the file does not settle is made all the same, and is recorded as a doubt
together with the other choice. `docs/files.md` describes the result.
"""
