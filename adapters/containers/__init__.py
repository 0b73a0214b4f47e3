"""Containers (CSV, workbooks, XML, memory) give grids of cells that know where they came from."""
