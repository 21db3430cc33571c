"""Whole tables of springs: reading them as people save them, and building every row."""
