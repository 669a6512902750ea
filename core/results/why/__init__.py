"""Why the winner wins, and what another alternative would need to win instead."""
