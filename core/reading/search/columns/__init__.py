"""What each column of a table is: a name, an ID, a person, a criterion, or the author's own result."""
