"""The one reader behind uploads, pasted text, the command line and the library.

bytes → Sheet (`source`) → Layout (`layout`) → columns and their roles (`columns`) → Problem (`reader`)
"""
