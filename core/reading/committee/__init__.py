"""Reading a committee's scores from a file or a sheet for each person."""
