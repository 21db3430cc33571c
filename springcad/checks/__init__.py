"""Judging whether a spring fits and works, from the gauges' measurements."""
