"""Charts, as pure functions from results to Plotly figures."""
