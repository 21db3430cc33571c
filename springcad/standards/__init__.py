"""Formulas and tables, each named for what it gives, with its source. In mm, N, MPa and degrees."""
