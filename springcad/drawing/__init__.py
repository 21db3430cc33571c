"""Drawings and data sheets. A page is laid out once, in millimetres of paper, and each format writes it."""
