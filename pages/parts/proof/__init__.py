"""What the proof shows, beside the level and in the stress test."""
