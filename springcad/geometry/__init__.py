"""Wires, and the meshes and boundary models made from them. Knows nothing of springs."""
