"""Designing a spring from its loads and its space, as on BS 1726-1's Data Sheet 2."""
