"""Spring materials: their published figures, and what those allow at one size and temperature."""
