"""Reading a committee's scores: a file or a sheet for each person, filled score forms, and a survey's export."""
