"""Helical extension springs."""
