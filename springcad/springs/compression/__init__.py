"""Helical compression springs."""
