"""A spring-loaded plunger as a CadQuery assembly. Run: python examples/plunger_assembly.py"""

import cadquery as cq

import springcad as sc

FITTED_LENGTH = 40

spring = sc.CompressionSpring(wire_diameter=2, outer_diameter=18, free_length=50, total_coils=10)
rod_radius = spring.inner_diameter / 2 - 0.5

# The spring stands on z = 0 and reaches its length, so the seats are simply those two planes.
base = cq.Workplane().rect(40, 40).circle(rod_radius + 0.1).extrude(-8)
plunger = cq.Workplane(origin=(0, 0, FITTED_LENGTH)).circle(13).extrude(4).faces("<Z").circle(rod_radius).extrude(-55)

assembly = cq.Assembly(name="plunger_assembly")
assembly.add(base, name="base", color=cq.Color("gray"))
assembly.add(plunger, name="plunger", color=cq.Color("goldenrod"))
assembly.add(sc.to_solid(spring.at(length=FITTED_LENGTH)), name="spring", color=cq.Color("steelblue"))
assembly.export("plunger_assembly.step")
