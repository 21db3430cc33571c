"""Helical torsion springs."""
