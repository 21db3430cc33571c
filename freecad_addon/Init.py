import springcad_freecad  # noqa: F401  (starts watching documents; the library loads when a spring needs it)
