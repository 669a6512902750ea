"""What each row of a table is: the header, an alternative, a statement about the criteria, or workings."""
