"""What the user has stated, its edits, the step that prepares it for ranking, and the saved format."""

from .draft import Draft, new_ids
from .merging import merged
from .saved import opened, saved_form
