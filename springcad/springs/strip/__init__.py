"""Springs of flat strip."""
