"""An open process planner: from a CAD model to how to assemble the product."""
