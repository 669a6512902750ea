"""The notices about a result, with one file for each subject.

`ranking.py` collects those about one ranking, and `comparison.py` those about a whole comparison. To add a notice,
write a function that yields it, and call that from one of the two.
"""
