"""Tables, plots and the page. It only draws what scoring decided."""
