"""Pieces of pages: session state, safe text, and the controls that several pages share."""
