"""Keeping the user's analyses in their own browser."""
