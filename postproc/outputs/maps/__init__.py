"""Colour maps as files: pictures (PNG, SVG), a drawing (DXF) and a mesh (VTU)."""
