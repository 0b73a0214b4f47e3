"""Mechanics. Arrays in, arrays out; N, mm, MPa; compression positive."""
