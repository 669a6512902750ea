"""The saved analysis: one versioned JSON file, which `docs/saved-analysis.md` describes.

Every version that was ever released must keep opening. Version 1 is the key `analysis`, the numbers that are ranked.
Version 2 adds `stated`, the whole decision, and is written only if the numbers do not say everything. Version 3
is version 2 with further optional fields and choices, and is written only if one of them is in use.
"""
