"""From what users write to validated values in mm, N, MPa and degrees. Knows nothing of springs."""
