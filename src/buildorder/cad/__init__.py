"""Reading CAD files into a `Product`. The work is done in a child process, so importing this is cheap."""

from buildorder.cad.read import read_product

__all__ = ["read_product"]
