"""From a spring to solids, meshes and files."""
