"""The spring families. Each knows its keys, its wire and its mechanics, and nothing of files or kernels."""
