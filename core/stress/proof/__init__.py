"""The proof that no newcomer reverses a pair, or the newcomer that does. `docs/proof.md` has the method."""
