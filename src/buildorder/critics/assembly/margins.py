"""What the critics of assemblies put down to the meshes, and not to the design. A shop's own limits come on top."""

MESH_MM = 0.05
"""A length or a diameter that is taken from a mesh may be out by this much."""
ENGAGEMENT_MM = 0.06
"""A screw that engages less than is asked by only this much was drawn at the limit."""
ROOT_MM = 0.08
"""A hole may be this much under a thread's root: a meshed hole is a polygon, and measures small."""
OVERLAP_MM = 0.1
"""Two curved faces that were drawn on each other may seem to overlap by this much."""
SAME_LINE_MM = 0.1
"""Two holes whose axes are nearer than this are on one line."""
SAME_AXIS = 0.99
"""The cosine of the angle, about 8°, within which two screws point the same way."""
