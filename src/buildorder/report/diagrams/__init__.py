"""Task graphs and station loads as SVG."""
